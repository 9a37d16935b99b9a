"""What the bills in billed/ charge for the period, and where that differs from the tariff."""

from tollbook.explanations.selection import FILTERS, Selection
from tollbook.explanations.steps import Block
from tollbook.formatting import dollars, long_date
from tollbook.sql import Connection, records

# A comparison covers all of its jurisdictions at once.
COMPARED_BY = tuple(name for name in FILTERS if name != "jurisdiction")


def received_blocks(connection: Connection, selection: Selection) -> list[Block]:
    chosen = f"bill_source = 'billed' and {selection.where(*COMPARED_BY)}"
    windows = records(
        connection,
        f"""
        select usage_from, usage_thru, sum(billed_usd) as billed_usd, sum(expected_usd) as expected_usd,
            usage_from = period and usage_thru = last_day(period) as is_the_month
        from fct_bill_comparisons where {chosen} group by all order by usage_thru""",
    )
    if not windows or not selection.can_match(*COMPARED_BY):
        return []
    block = Block("On the bills received" if selection.is_payer else "On the bills in billed/", has_amounts=True)
    block.add(dollars(sum(window["billed_usd"] for window in windows)), "Billed, before taxes and late charges")
    for window in windows:
        if window["expected_usd"] and not window["is_the_month"]:
            days = f"{long_date(window['usage_from'])} to {long_date(window['usage_thru'])}"
            block.add(dollars(window["expected_usd"]), f"Expected for {days}. The steps above are for the month.")
    for row in records(connection, f"from fct_variances where {chosen} order by effect, abs(amount_usd) desc"):
        block.add(dollars(abs(row["amount_usd"])), f"{row['effect'].capitalize()}: {row['explanation']}")
    return [block]
