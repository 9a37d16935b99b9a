"""The checklist of a close, and the invoices that it issues."""

from tollbook.cli.screen import heading, print_table, say
from tollbook.cli.summary import STATES
from tollbook.closing.checklist import Checklist
from tollbook.formatting import dollars, in_units, month_name, short_month
from tollbook.problems import counted

MOST_ROWS = 8
MOST_INVOICES = 40
OUTCOMES = {
    "pending": "on this invoice",
    "usage_held": "not made: billed usage is now held",
    "settled": "not made: a dispute settled the month",
    "time_barred": "not made: past the back-billing limit",
}


def print_checklist(checklist: Checklist) -> None:
    heading(f"Checklist for {month_name(checklist.period)}, bill date {checklist.bill_date}")
    states = [f"{count:,} {state.replace('_', ' ')}" for state in STATES if (count := checklist.records.get(state))]
    say(f"  {'Record balance':<16}{', '.join(states) or 'no records'}")
    _print_item(
        "Missing days",
        [
            f"{row['end_office']}: {short_month(checklist.period)} {_day_ranges([day.day for day in row['days']])}"
            for row in checklist.missing_days
        ],
    )
    _print_item("Holds", [f"{in_units(hold['quantity'], hold['unit'])}. {hold['cure']}" for hold in checklist.holds])
    _print_item(
        "Adjustments",
        [
            f"{row['account_id']}, {month_name(row['period'])}: "
            f"{dollars(row['adjustment_usd' if row['status'] == 'pending' else 'difference_usd'])}, "
            f"{OUTCOMES[row['status']]}"
            for row in checklist.adjustments
        ],
    )
    _print_item(
        "Open findings",
        [
            f"{row['findings']:,} {row['rule']} ({row['severity']}) {dollars(row['amount_usd'])}".rstrip()
            for row in checklist.findings
        ],
    )
    _print_item("Blank addresses", _blank_addresses(checklist))
    if earlier := checklist.audit_only_periods:
        say(
            f"  {'Billing starts':<16}here; {counted(earlier, 'earlier month')} will be audited, never invoiced",
            "yellow",
        )


def print_invoices(checklist: Checklist, verb: str) -> None:
    invoices = checklist.invoices
    heading(f"{verb} {counted(len(invoices), 'invoice')} for {month_name(checklist.period)}")
    if not invoices:
        return
    amounts = ("total_usd", "amount_due_usd")
    rows = [
        [row["invoice_number"], row["account_id"], row["bill_to_name"], row["due_date"]]
        + [dollars(row[amount]) for amount in amounts]
        for row in invoices[:MOST_INVOICES]
    ]
    if len(invoices) > MOST_INVOICES:
        rows.append([f"{len(invoices) - MOST_INVOICES:,} more"])
    total = ["Total", "", "", "", *(dollars(sum(row[amount] for row in invoices)) for amount in amounts)]
    print_table(["invoice", "account", "name", "due", ">total", ">amount due"], rows, total)


def _blank_addresses(checklist: Checklist) -> list[str]:
    """A close freezes them as they are."""
    ours = any(not row["remittance_address"] for row in checklist.invoices)
    theirs = [
        f"{row['account_id']}: add one to inputs/accounts" for row in checklist.invoices if not row["bill_to_address"]
    ]
    return ["yours: set remittance_address in tollbook.yml"] * ours + theirs


def _day_ranges(days: list[int]) -> str:
    """Like `3, 8–12`."""
    runs = zip((day for day in days if day - 1 not in days), (day for day in days if day + 1 not in days), strict=True)
    return ", ".join(str(first) if first == last else f"{first}–{last}" for first, last in runs)


def _print_item(name: str, lines: list[str]) -> None:
    shown = lines[:MOST_ROWS] + ([f"and {len(lines) - MOST_ROWS:,} more"] if len(lines) > MOST_ROWS else [])
    for position, line in enumerate(shown or ["none"]):
        say(f"  {'' if position else name:<16}{line}", "yellow" if lines else "")
