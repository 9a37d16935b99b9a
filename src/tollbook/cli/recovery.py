"""The parts of a run's summary that say what to pay and what to claim."""

from tollbook.cli.screen import heading, print_table, say
from tollbook.formatting import dollars
from tollbook.problems import counted
from tollbook.sql import Connection, Record, records, value

MOST_INVOICES = 15
PAYABLE = {
    "billed_usd": ">billed",
    "withheld_usd": ">withhold",
    "approved_usd": ">approve",
    "to_pay_usd": ">to pay",
}
STAGES = {
    "found_usd": ">found",
    "corrected_unclaimed_usd": ">corrected unasked",
    "out_of_time_usd": ">out of time",
    "to_claim_usd": ">to claim",
    "claimed_usd": ">claimed",
    "recovered_usd": ">recovered",
}


def print_payables(connection: Connection) -> None:
    if not value(connection, "select count(*) from fct_payables"):
        heading("No bills to audit. Put the bills that you receive in billed/ and run again.")
        return
    order = "pay_by, account_id, invoice_number"
    invoices = records(connection, f"from fct_payables where to_pay_usd != 0 or withheld_usd != 0 order by {order}")
    if invoices:
        _print_open(invoices)
    else:
        heading("Every bill is paid, and nothing is withheld.")
    if overpaid := records(connection, "select overpaid_usd from fct_payables where overpaid_usd > 0"):
        amount = dollars(sum(row["overpaid_usd"] for row in overpaid))
        say(f"  {amount} overbilled on {counted(len(overpaid), 'invoice')} is already paid. A claim asks for it back.")


def _print_open(invoices: list[Record]) -> None:
    heading(f"Payables ({counted(len(invoices), 'open invoice')})")
    rows = [
        [row["account_id"], row["invoice_number"], *_amounts(row, PAYABLE), row["pay_by"], row["dispute_by"]]
        for row in invoices[:MOST_INVOICES]
    ]
    if len(invoices) > MOST_INVOICES:
        rows.append([f"{len(invoices) - MOST_INVOICES:,} more"])
    total = ["Total", "", *(dollars(sum(row[name] for row in invoices)) for name in PAYABLE)]
    print_table(["account", "invoice", *PAYABLE.values(), "pay by", "dispute by"], rows, total)
    if recovered := sum(row["recovered_usd"] for row in invoices):
        say(f"  {dollars(recovered)} that claims have recovered is neither withheld nor approved.")


def print_recovery(connection: Connection) -> None:
    effects = records(connection, "from fct_recovery order by effect")
    if not effects:
        return
    heading("Claims")
    print_table(["error", *STAGES.values()], [[row["effect"], *_amounts(row, STAGES)] for row in effects])
    if any(row["to_claim_usd"] for row in effects):
        say("  The report lists what is left to claim, and `tollbook claim ACCOUNT PERIOD` claims it.")


def _amounts(row: Record, columns: dict[str, str]) -> list[str]:
    return [dollars(row[name]) for name in columns]
