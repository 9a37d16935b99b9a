"""The cells of a row under one header, by what they hold."""

import re
from contextlib import suppress
from decimal import Decimal

from tollbook.inputs.bills.cells import NOTHING, CellReader
from tollbook.inputs.bills.columns import NUMBER_COLUMNS, Texts
from tollbook.inputs.bills.headers import is_figure
from tollbook.inputs.bills.layout import Layout
from tollbook.inputs.bills.totals import ZERO, cents
from tollbook.inputs.cells import CellError

_MONEY = re.compile(r"[-−($ ]*\d[\d,. ]*[.,]\d\d?[-) ]*(?:CR)?|[-−( ]*\$ ?[\d,.]+\)?", re.IGNORECASE)
_DOLLARS = re.compile(r"\(?-?\$ ?[\d,.]*\d\)?")


class RowReader:
    def __init__(self, layout: Layout, cells: CellReader) -> None:
        self.layout, self._cells, self.is_net = layout, cells, layout.is_net
        self._single = [(column, at[0]) for column, at in layout.positions.items() if len(at) == 1]
        self._joined = [(column, at) for column, at in layout.positions.items() if len(at) > 1]
        self.width = max(len(layout.header.names), max(layout.used, default=0) + 1)
        of_elements = [(figure, at) for figures in layout.elements.values() for figure, at in figures.items()]
        places = [(column, at) for column, at in self._single if column in NUMBER_COLUMNS] + of_elements
        self._figures_at = {at for _, at in places}
        self._rates_at = [at for column, at in places if column == "rate"]
        self._counts_at = [at for column, at in places if column in ("quantity", "queries")]

    def texts(self, cells: list[str]) -> Texts:
        texts = {column: cells[at] for column, at in self._single if cells[at]}
        for column, places in self._joined:
            if text := " ".join(filter(None, (cells[at] for at in places))):
                texts[column] = text
        return texts

    def has_figures(self, cells: list[str]) -> bool:
        return any(is_figure(cells[at]) for at in self._figures_at)

    def is_priced(self, cells: list[str], own: Texts) -> bool:
        """Whether it has a rate, or a quantity of something that it names. Most totals have neither."""
        if any(is_figure(cells[at]) for at in self._rates_at):
            return True
        is_named = "element" in own or (not self._rates_at and ("direction" in own or "jurisdiction" in own))
        return is_named and any(is_figure(cells[at]) for at in self._counts_at)

    def without_figures(self, cells: list[str]) -> list[str]:
        return [
            ""
            if (at in self._figures_at and cell.lower() in NOTHING) or self._is_sum(at, cell)
            else _DOLLARS.sub("", cell)
            for at, cell in enumerate(cells)
        ]

    def _is_sum(self, position: int, cell: str) -> bool:
        return bool(_MONEY.fullmatch(cell)) or (position in self._figures_at and is_figure(cell))

    def dollars_in(self, cells: list[str]) -> Decimal | None:
        """The amount of a row that is no priced line, wherever it stands."""
        own = self.texts(cells)
        parts = [cells[at["amount"]] for at in self.layout.elements.values() if "amount" in at]
        credit = abs(self._number(own.get("credit", ""), "credit") or ZERO)
        change = (self._number(own.get("adjustment", "")) or ZERO) - credit
        if (has_amount := is_figure(own.get("amount", ""))) or change:
            amount = self._number(own.get("amount", "")) or ZERO
            amount = cents(amount if has_amount and self.is_net else amount + change)
            return -abs(amount) if self._cells.credit_marks[own.get("credit", "")] else amount
        if any(map(is_figure, parts)):
            return cents(sum((self._number(part) or ZERO for part in parts), ZERO))
        filled = [cell for at, cell in enumerate(cells) if cell and at not in self._counts_at]
        found = [cell for cell in filled if _MONEY.fullmatch(cell)] or _DOLLARS.findall(" ".join(filled))
        usd = self._number(found[0]) if len(found) == 1 else None
        return None if usd is None else cents(usd)

    def _number(self, text: str, column: str = "amount") -> Decimal | None:
        with suppress(CellError):
            number: Decimal | None = self._cells.columns[column][text]
            return number
        return None
