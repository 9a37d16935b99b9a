"""What a carrier billed a payer for the period, and where that differs from the tariff."""

from tollbook.explanations.selection import FILTERS, Selection
from tollbook.explanations.steps import Block
from tollbook.formatting import dollars
from tollbook.sql import Connection, records, value

# A comparison covers all of its jurisdictions at once.
COMPARED_BY = tuple(name for name in FILTERS if name != "jurisdiction")


def received_blocks(connection: Connection, selection: Selection) -> list[Block]:
    chosen = selection.where(*COMPARED_BY)
    billed = value(connection, f"select sum(billed_usd) from fct_bill_comparisons where {chosen}")
    if billed is None or not selection.can_match(*COMPARED_BY):
        return []
    block = Block("On the bills received", has_amounts=True)
    block.add(dollars(billed), "Billed, before taxes and late charges")
    for row in records(connection, f"from fct_variances where {chosen} order by effect, abs(amount_usd) desc"):
        block.add(dollars(abs(row["amount_usd"])), f"{row['effect'].capitalize()}: {row['explanation']}")
    return [block]
