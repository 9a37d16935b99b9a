"""A bill's cells as values, in the trade's spellings and those of its source."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction
from functools import partial
from typing import Any

from tollbook.inputs import cells
from tollbook.inputs.bills import dates, scales, words
from tollbook.inputs.bills.headers import is_figure
from tollbook.inputs.bills.known import Known
from tollbook.inputs.cells import CellError
from tollbook.inputs.sources import Source
from tollbook.inputs.spec import Column
from tollbook.inputs.table_files import cell_value, unguarded, with_decimal_point
from tollbook.inputs.tables.billed import BILLED
from tollbook.problems import quoted

MOST_REMEMBERED = 20_000
NOTHING = ("", "-", "--", "–", "—", "n/a", "$ -", "$-")
_ANY_NUMBER = cells.decimal(10, 18)
_PLAIN_NUMBER = re.compile(r"\$?((?:[1-9][0-9]{0,2}(?:,[0-9]{3}){1,2}|[0-9]{1,9})(?:\.[0-9]{1,6})?)")
_SMALLEST = {"quantity": Decimal("1e-6"), "queries": Decimal("1e-6"), "rate": Decimal("1e-14")}


class Memo(dict[Any, Any]):
    """A bill repeats most of its cells, so each text is worked out once."""

    def __init__(self, work_out: Callable[[Any], Any]) -> None:
        self._work_out = work_out

    def __missing__(self, key: Any) -> Any:
        if len(self) >= MOST_REMEMBERED:
            self.clear()
        self[key] = found = self._work_out(key)
        return found


class CellReader:
    def __init__(self, source: Source, known: Known, mark: str | None) -> None:
        """`mark` is the file's decimal mark, or None if it does not show one."""
        self._known, self.mark = known, mark
        self.scale = {column: Fraction(factor) for column, factor in source.scale}
        self._meanings = {column: {_key(theirs): ours for theirs, ours in pairs} for column, pairs in source.values}
        columns = {column.name: replace(column, required=False) for column in BILLED.columns}
        columns |= {"description": Column("description", cells.TEXT, "")}
        self.columns = {name: Memo(partial(self._read, column)) for name, column in columns.items()}
        self.columns |= {name: Memo(partial(self._figure, name)) for name in _SMALLEST}
        self.columns |= {name: Memo(partial(self._dollars, name)) for name in ("amount", "credit", "adjustment")}
        self.credit_marks = Memo(self._is_credit_mark)

    def meaning(self, column: str, text: str) -> str | None:
        """What the source's `values` make of a text."""
        meanings = self._meanings.get(column, {})
        return meanings.get(_key(text), meanings.get("*"))

    def _is_credit_mark(self, text: str) -> bool:
        return words.is_credit_sign(self.meaning("credit", text) or text)

    def _dollars(self, column: str, written: str) -> Decimal | None:
        if column == "credit" and not is_figure(written) and written.lower() not in NOTHING:
            word = self.meaning(column, written) or written
            if words.is_sign(word) or words.our_value("kind", word) is not None:
                return None
            if word.replace(" ", "").isalpha():
                raise CellError(f"{quoted(written)} is not known as the mark of a credit or of a debit.")
        usd = self._figure(column, written)
        return usd and scales.scaled("amount", usd, self.scale)

    def _figure(self, column: str, written: str) -> Decimal | None:
        """A workbook holds more decimals than it shows. An amount keeps them until the totals are checked."""
        if self.mark == "." and (plain := _PLAIN_NUMBER.fullmatch(written)):
            return Decimal(plain[1].replace(",", ""))
        text = unguarded(written)
        if text.lower() in NOTHING:
            return Decimal(0) if column == "amount" else None
        text = text if self.mark == "." else with_decimal_point(text, self.mark)
        number: Any = cell_value(Column(column, _ANY_NUMBER, ""), text)
        if column == "rate" and abs(number) >= 10**9:
            raise CellError("It is too large for a rate. See whether the columns have slipped.")
        return Decimal(number.quantize(_SMALLEST.get(column, Decimal("1e-8")), ROUND_HALF_UP))

    def _read(self, column: Column, written: str) -> Any:
        text = unguarded(written)
        if column.name != "element" and (meant := self.meaning(column.name, text)) is not None:
            text = meant
        if text.lower() in NOTHING:
            return None
        if column.kind.is_number and self.mark != ".":
            text = with_decimal_point(text, self.mark)
        if column.name == "end_office" and not self._known.is_office(text):
            # A CLLI may have the office's name beside it.
            text = next(filter(self._known.is_office, re.split(r"[\s():,]+|(?<=\w{8})-", text)), text)
        try:
            return cell_value(column, text)
        except CellError as error:
            return _as_the_trade_writes(column, text, error)


def _as_the_trade_writes(column: Column, text: str, error: CellError) -> Any:
    if column.name in ("usage_from", "usage_thru", "period") and (both := dates.usage_dates(text)):
        return both if column.name == "period" else both[column.name == "usage_thru"]
    if column.kind.sql_type == "date":
        with suppress(CellError):
            return cell_value(column, dates.tidied(text))
    if column.name in ("piu", "pvu") and re.fullmatch(r"0?\.\d{1,4}", text):
        # Factors are whole percentages, or nearly, so a bill's `0.40` is a share.
        return Decimal(text) * 100
    if (ours := words.our_value(column.name, text)) is not None:
        return ours or None
    raise error


def _key(text: str) -> str:
    return words.squashed(text) or text.strip()
