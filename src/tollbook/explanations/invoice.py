"""What the period's invoice says, beside what the period should cost on today's knowledge."""

from tollbook.explanations.selection import FILTERS, Selection
from tollbook.explanations.steps import Block
from tollbook.formatting import dollars, number, percent, unit_price
from tollbook.sql import Connection, Record, records

OUTCOMES = {
    "pending": "goes on the first open invoice as an adjustment",
    "usage_held": "is not adjusted while usage that was billed is held",
    "settled": "is not adjusted, because a credited dispute settled the period",
    "time_barred": "is not billed, because the back-billing limit has passed",
}


def invoice_blocks(connection: Connection, selection: Selection) -> list[Block]:
    lines = records(connection, f"from fct_invoice_lines where {selection.where(*FILTERS)} order by line_number")
    if not lines:
        return _adjustments(connection, selection)
    (invoice,) = records(connection, f"from fct_invoices where {selection.where()}")
    if invoice["status"] == "closed":
        block = Block(f"As sent: invoice {invoice['invoice_number']} of {invoice['bill_date']}")
    else:
        # A draft's own charges are those explained above it.
        lines = [
            line
            for line in lines
            if line["kind"] in ("adjustment", "late_charge") or line["charge_type"] != line["kind"]
        ]
        block = Block("Also on the draft invoice" if lines else "The draft invoice")
    block.steps = [(dollars(line["amount_usd"]), _in_words(line)) for line in lines]
    if not selection.filters:
        block.add(dollars(invoice["total_usd"]), "Invoice total")
    block.has_amounts = True
    return [block] * bool(block.steps) + _adjustments(connection, selection)


def _in_words(line: Record) -> str:
    if line["kind"] != "usage":
        return str(line["description"])
    factors = [f"{name.upper()} {percent(line[f'{name}_pct'])}" for name in ("piu", "pvu") if line[f"{name}_pct"]]
    return ", ".join([f"{line['description']}: {number(line['quantity'])} × {unit_price(line['rate'])}", *factors])


def _adjustments(connection: Connection, selection: Selection) -> list[Block]:
    if selection.filters:
        return []
    block = Block("Since the close", has_amounts=True)
    for later in records(
        connection,
        "select invoice_number, sum(amount_usd) as amount_usd from (select * replace (corrects_period as period) "
        f"from fct_invoice_lines where invoice_number is not null) where {selection.where()} group by 1 order by 1",
    ):
        block.add(dollars(later["amount_usd"]), f"Adjusted on invoice {later['invoice_number']}")
    for gap in records(connection, f"from fct_adjustments where {selection.where()}"):
        figures = f"Expected {dollars(gap['expected_usd'])} less billed {dollars(gap['billed_usd'])}"
        block.add(dollars(gap["difference_usd"]), f"{figures}, which {OUTCOMES[gap['status']]}")
    return [block] * bool(block.steps)
