"""A row with columns for each element, as a line for each."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from decimal import Decimal

from tollbook.inputs.bills.cells import NOTHING
from tollbook.inputs.bills.columns import Texts
from tollbook.inputs.bills.layout import Layout
from tollbook.inputs.bills.lines import CENT, LineMaker, units_charged
from tollbook.inputs.bills.totals import cents
from tollbook.inputs.cells import CellError
from tollbook.inputs.spec import Row

_OF_THE_ROW = ("amount", "rate", "miles", "credit", "adjustment")


def element_lines(
    layout: Layout, cells: list[str], own: Texts, maker: LineMaker, make: Callable[[Texts], Row | None]
) -> tuple[list[Row], Decimal | None]:
    """Gives the lines, and the row's own total if they do not add up to it."""
    made = [
        (make(texts | {"amount": texts.get("amount", "0")}), texts) for texts in _charges(layout, cells, own, maker)
    ]
    lines = [line for line, _ in made if line]
    worked_out = [line for line, texts in made if line and "amount" not in texts]
    is_credit = maker.is_marked_as_credit(own)
    for line in worked_out:
        usd = units_charged(line, maker.charges[line["element_name"]]) * (line["rate"] or 0)
        line["amount"] = cents(-abs(usd) if is_credit else usd) if abs(usd) < 10**12 else Decimal(0)
    with suppress(CellError):
        if "amount" in own and len(lines) == len(made):
            stated = cents(maker.cells.columns["amount"][own["amount"]])
            stated = -abs(stated) if is_credit else stated
            rest = stated - cents(sum((line["amount"] for line in lines), Decimal(0)))
            if not (worked_out and abs(rest) <= CENT * len(worked_out)):
                return lines, stated if rest else None
            # The bill may round the row, and not each element.
            max(worked_out, key=lambda line: abs(line["amount"]))["amount"] += rest
    return lines, None


def _charges(layout: Layout, cells: list[str], own: Texts, maker: LineMaker) -> Iterator[Texts]:
    shared = {column: text for column, text in own.items() if column not in _OF_THE_ROW}
    if maker.cells.credit_marks[own.get("credit", "")]:
        shared["credit"] = own["credit"]
    for name, places in layout.elements.items():
        figures = {figure: cells[at] for figure, at in places.items() if cells[at].lower() not in NOTHING}
        charge, texts = maker.charges[name], shared | {"element": name}
        if "quantity" in places or charge.kind or charge.item:
            texts = {column: text for column, text in texts.items() if column not in ("quantity", "queries")}
        elif charge.is_query and "queries" in layout.positions:
            texts.pop("quantity", None)
        if "miles" in own and charge.is_per_mile:
            texts["miles"] = own["miles"]
        texts |= figures
        is_counted = _is_nonzero(texts.get("quantity", "")) or _is_nonzero(texts.get("queries", ""))
        # A rate with no amount is printed on rows that the element does not apply to.
        is_priced = (
            is_counted and _is_nonzero(figures.get("rate", "")) and ("amount" in figures or "amount" not in places)
        )
        if is_priced or _is_nonzero(figures.get("amount", "")):
            yield texts


def _is_nonzero(text: str) -> bool:
    return bool(text.strip("$0.,-() "))
