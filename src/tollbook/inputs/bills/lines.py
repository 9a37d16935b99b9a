"""Tells what kind of line a row of a bill is, and gives it its values."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal

from tollbook.inputs.bills import scales, words
from tollbook.inputs.bills.cells import CellReader, Memo
from tollbook.inputs.bills.columns import DERIVING_COLUMNS, USAGE_COLUMNS, Texts
from tollbook.inputs.bills.known import Known
from tollbook.inputs.cells import QUERY_UNITS, CellError
from tollbook.inputs.sources import Source
from tollbook.inputs.spec import Row
from tollbook.inputs.tables.billed import BILLED, NOT_COMPARED
from tollbook.inputs.tables.catalogue import NAME
from tollbook.text.numbers import EITHER_WAY

Complain = Callable[[str, str, str], None]
"""Takes the column, its text and what is wrong with it."""

CENT = Decimal("0.01")
NOT_IN_TARIFF, ADJUSTMENT, TOTAL = "not_in_tariff", "adjustment", "total"
OTHER_MEANINGS = (NOT_IN_TARIFF, ADJUSTMENT, *NOT_COMPARED, TOTAL)
"""What a source's `values` may make of a name, besides an element or an item."""
_BLANK_LINE: Row = dict.fromkeys((*BILLED.sql_columns, *DERIVING_COLUMNS))


@dataclass(frozen=True)
class Charge:
    """What the name on a line stands for."""

    name: str
    """As the source renames it."""
    units: frozenset[str] = frozenset()
    """Of the tariff's element, if it is one."""
    item: str | None = None
    kind: str | None = None
    is_answered: bool = False
    query_unit: str | None = None
    rates: tuple[tuple[str, Decimal], ...] = ()
    """The tariff's, each with its jurisdiction."""

    @property
    def is_query(self) -> bool:
        return self.query_unit is not None or (bool(self.units) and self.units <= set(QUERY_UNITS))

    @property
    def is_per_mile(self) -> bool:
        return "minute_mile" in self.units if self.units else "mile" in self.name.lower()


class LineMaker:
    def __init__(self, source: Source, known: Known, cells: CellReader) -> None:
        self.cells, self._known, self._constants = cells, known, dict(source.set)
        self._for_blanks = {column: "" for column, pairs in source.values if "" in dict(pairs)}
        self.charges = Memo(self._charge)
        self.has_signed_amounts = False

    def _charge(self, printed: str) -> Charge:
        meant = self.cells.meaning("element", printed) or self.cells.meaning("item", printed) if printed else None
        if meant in (ADJUSTMENT, TOTAL, *NOT_COMPARED):
            return Charge(printed, kind=meant, is_answered=True)
        name = printed if meant in (None, NOT_IN_TARIFF) else str(meant)
        if meant is None and name and not self._known.units_of(name):
            bare = words.bare_name(name)
            name = bare if self._known.units_of(bare) else name if bare else "composite"
        units, key = frozenset(self._known.units_of(name)), words.squashed(name)
        named_unit = words.query_unit_named(printed)
        query_unit = named_unit if not units or (len(units) > 1 and named_unit in units) else None
        item = None if units else self._known.items.get(key)
        kind = (
            None if units or item or meant else "tax" if name and key in self._known.taxes else words.kind_named(name)
        )
        rates = tuple((row["jurisdiction"], row["rate"] or Decimal(0)) for row in self._known.rates.get(key, []))
        return Charge(name, units, item, kind, meant is not None, query_unit, rates)

    def line(self, own: Texts, inherited: Texts, complain: Complain, is_net: bool = False) -> Row | None:
        """`inherited` comes from titles and the rows above. None if a cell cannot be read.

        A usage line keeps the row's own `adjustment` apart. `is_net` says that the row's amount takes it in.
        """
        if inherited and ("period" in own) != ("usage_thru" in own):
            others = ("usage_from", "usage_thru") if "period" in own else ("period",)
            inherited = {column: text for column, text in inherited.items() if column not in others}
        texts = self._for_blanks | inherited | own | self._constants
        line = self._typed(texts, complain)
        if line is None:
            return None
        is_priced = bool(line["quantity"] or line["rate"] or line["queries"]) or (
            not line["amount"] and "quantity" in own
        )
        named = texts if is_priced else own
        name = named.get("element") or named.get("item") or ""
        if "item" in own and self.charges[own["item"]].item:
            name = own["item"]
        if not name and not (is_priced and line["direction"]):
            name = named.get("description", "")
        charge, line["element_name"] = self.charges[name], name or None
        is_usage = is_priced and self._is_usage(line, own, charge)
        if self.cells.scale:
            is_query = charge.is_query or line["unit"] in QUERY_UNITS
            scales.scale_line(line, self.cells.scale, is_usage and not is_query, is_query)
        elif self.cells.mark != "." and re.fullmatch(EITHER_WAY, own.get("quantity", "").strip("-()")):
            _settle_thousands(line)
        if line["credit"] or line["adjustment"]:
            _part_adjustment(line, is_net, is_usage)
        self._give_sign(line, texts)
        if is_usage:
            self._finish_usage(line, charge)
        else:
            line.update((column, None) for column in USAGE_COLUMNS if column not in own)
            self._finish_other(line, own, charge, is_priced)
        if line["amount"] is None:
            complain("amount", "", "It is blank. Fill it in.")
            return None
        return line

    def is_marked_as_credit(self, texts: Texts) -> bool:
        if "credit" in texts and self.cells.credit_marks[texts["credit"]]:
            return True
        return "kind" in texts and words.is_credit_word(self.cells.meaning("kind", texts["kind"]) or texts["kind"])

    def _give_sign(self, line: Row, texts: Texts) -> None:
        if line["amount"] and line["amount"] < 0:
            self.has_signed_amounts = self.has_signed_amounts or not line["credit"]
        elif line["amount"] and self.is_marked_as_credit(texts):
            line["amount"] = -line["amount"]
            if not self.cells.credit_marks[texts.get("credit", "")]:
                line["credited_by"] = texts["kind"]

    def is_marked_as_total(self, own: Texts) -> bool:
        kind = own.get("kind")
        return kind is not None and TOTAL in (self.cells.meaning("kind", kind), words.our_value("kind", kind))

    def can_read(self, column: str, text: str) -> bool:
        return self._typed({column: text}, lambda *_: None) is not None

    def _typed(self, texts: Texts, complain: Complain) -> Row | None:
        line, readers, is_read = _BLANK_LINE.copy(), self.cells.columns, True
        for column, text in texts.items():
            try:
                line[column] = readers[column][text]
            except CellError as error:
                complain(column, text, str(error))
                is_read = False
        if isinstance(line["period"], tuple):
            first, last = line["period"]
            line |= (
                {"period": None} if line["usage_thru"] else {"period": None, "usage_from": first, "usage_thru": last}
            )
        return line if is_read else None

    def _is_usage(self, line: Row, own: Texts, charge: Charge) -> bool:
        if charge.units:
            return True
        if charge.item or line["kind"] in ("recurring", "one_time", *NOT_COMPARED) or _is_one_adjustment(line, charge):
            return False
        # A surcharge on minutes is a rate element, and no tax.
        is_by_direction = "direction" in own and (charge.is_answered or "tax" not in charge.name.lower())
        if charge.kind in NOT_COMPARED:
            return is_by_direction and not charge.is_answered
        return line["direction"] is not None or charge.is_query or not (line["service_id"] or line["item"])

    def _finish_usage(self, line: Row, charge: Charge) -> None:
        line |= {"element": charge.name or None, "item": None, "service_id": None, "kind": None}
        line["unit"] = line["unit"] or charge.query_unit
        is_query = charge.is_query or line["unit"] in QUERY_UNITS
        if line["queries"] is not None and (not line["quantity"] or (is_query and not _is_priced_by_quantity(line))):
            line["quantity"] = line["queries"]
            if line["queries"] and not (is_query or charge.units):
                line["unit"], is_query = "toll_free_query", True
        if line["direction"] is None or line["jurisdiction"] is None:
            for column in ("direction", "jurisdiction"):
                line[column] = line[column] or words.value_within(column, line["element_name"] or "")
            # Only a call that originates makes a query, so bills leave it unsaid.
            line["direction"] = line["direction"] or ("originating" if is_query else None)
        if line["quantity"] is not None and line["rate"] is None and line["amount"] is not None:
            line["rate"] = _implied_rate(line, charge)

    def _finish_other(self, line: Row, own: Texts, charge: Charge, is_priced: bool) -> None:
        kind = charge.kind if charge.kind in NOT_COMPARED else line["kind"]
        line |= {"element": None, "item": None, "unit": None, "kind": "credit" if kind == ADJUSTMENT else kind}
        if not is_priced:
            line["quantity"] = line["rate"] = None
        is_adjustment = _is_one_adjustment(line, charge) or (kind in ("credit", ADJUSTMENT) and not is_priced)
        if kind in NOT_COMPARED:
            line["item"] = NAME.parse(charge.name) if "item" in own else None
        elif charge.item or line["service_id"]:
            line["item"] = charge.item or (NAME.parse(charge.name) if "item" in own else None)
            line["kind"] = None if kind == "usage" else line["kind"]
        elif is_adjustment or charge.units or line["direction"] or not charge.name:
            line |= {"quantity": None, "rate": None, "element": charge.name if charge.units else None}
        else:
            line["item"], line["kind"] = NAME.parse(charge.name), None if kind == "usage" else line["kind"]


def _gives(line: Row, usd: Decimal | None, quantity: Decimal | None) -> bool:
    return scales.multiplies_to(usd, quantity, line["rate"], line["miles"])


def _is_priced_by_quantity(line: Row) -> bool:
    """`Messages` may count calls, beside a quantity that counts the queries."""
    return _gives(line, line["amount"], line["quantity"]) and not _gives(line, line["amount"], line["queries"])


def _settle_thousands(line: Row) -> None:
    """In a file with decimal commas, `2,380` may still be thousands, and `2.380` a fraction. The amount tells."""
    if line["quantity"] and line["amount"] and not _gives(line, line["amount"], line["quantity"]):
        other = line["quantity"].scaleb(3 if abs(line["quantity"]) < 1000 else -3)
        if _gives(line, line["amount"], other):
            line["quantity"] = other


def _part_adjustment(line: Row, is_net: bool, is_usage: bool) -> None:
    """Leaves the charge in `amount`, and in `adjustment` what the row adds to it."""
    printed, change = line["amount"] or Decimal(0), (line["adjustment"] or 0) - abs(line["credit"] or 0)
    quantity = line["quantity"] or line["queries"]
    if not is_net and printed and not _gives(line, printed, quantity):
        is_net = _gives(line, printed - change, quantity)
    net = printed if is_net and line["amount"] is not None else printed + change
    # Beside a net amount, a reduction may be printed with no sign.
    if is_net and not _gives(line, net - change, quantity) and _gives(line, net + change, quantity):
        change = -change
    is_apart = is_usage and net != change
    line["amount"], line["adjustment"] = (net - change, change) if is_apart else (net, None)


def _is_one_adjustment(line: Row, charge: Charge) -> bool:
    """Some bills print a lump sum as a quantity of one, at its amount."""
    is_marked = charge.kind == ADJUSTMENT or line["kind"] in ("credit", ADJUSTMENT)
    is_single = abs(line["quantity"] or 1) == 1 and abs(line["rate"] or 0) in (0, abs(line["amount"] or 0))
    return is_marked and (is_single or (charge.kind == ADJUSTMENT and charge.is_answered))


def units_charged(line: Row, charge: Charge) -> Decimal:
    return Decimal((line["quantity"] or 0) * (line["miles"] if line["miles"] and charge.is_per_mile else 1))


def _implied_rate(line: Row, charge: Charge) -> Decimal | None:
    """For a bill that prints no rate: the tariff's if that gives the amount, else the amount over the quantity."""
    units, amount = abs(units_charged(line, charge)), abs(line["amount"])
    if not units or amount >= units * 10**9:
        return None if amount else Decimal(0)
    rates = [rate for jurisdiction, rate in charge.rates if jurisdiction == line["jurisdiction"]]
    exact: Decimal = amount / units
    fitting = [rate for rate in rates if abs(units * rate - amount) <= CENT / 2]
    return min(fitting, key=lambda rate: abs(rate - exact), default=exact.quantize(Decimal("1e-12"), ROUND_HALF_UP))
