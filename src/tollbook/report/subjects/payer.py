"""What a payer's report has in addition, and its words for the tables that both sides have."""

from dataclasses import replace

from tollbook.report.subjects import accounts, assurance, usage
from tollbook.report.tables import ReportTable

_AMOUNTS = {
    "billed_usd": "Billed",
    "withheld_usd": "Withhold",
    "overpaid_usd": "Overpaid",
    "recovered_usd": "Recovered",
    "approved_usd": "Approve",
    "unverified_usd": "Of which unverified",
    "paid_usd": "Paid",
    "to_pay_usd": "To pay",
    "underbilled_usd": "Underbilled",
}

PAYABLES = ReportTable(
    "Payables",
    "Withhold what is still overbilled, dispute it in writing, and approve the rest. Underbilling is never netted.",
    "fct_payables",
    {
        "account_id": "Account",
        "invoice_number": "Invoice",
        "pay_by": "Pay by",
        "dispute_by": "Dispute by",
        **_AMOUNTS,
    },
    "to_pay_usd = 0 and withheld_usd = 0 and overpaid_usd = 0, pay_by, account_id, invoice_number",
    sheet_columns={"bill_date": "Bill date", "period": "Month", "disputed_usd": "In dispute"},
    totals=tuple(_AMOUNTS),
    page_rows=200,
)

REWORDED = {
    assurance.MONTHS.title: replace(
        assurance.MONTHS.without("recoverable_usd", "leakage_pct"),
        note="Verified is the share of billed dollars that could be judged.",
    ),
    assurance.DIFFERENCES.title: replace(
        assurance.DIFFERENCES,
        note="Billed less expected, the largest first. Act by is the last day to dispute an overcharge, "
        "or for the carrier to correct an undercharge.",
    ),
    usage.HELD.title: replace(
        usage.HELD, note="Usage that cannot be priced yet. Its bills are verified by the first run after the cure."
    ),
    accounts.ACCOUNTS.title: accounts.ACCOUNTS.without("draft_usd", "open_usd"),
    accounts.ACCOUNT_MONTHS.title: replace(
        accounts.ACCOUNT_MONTHS.without("invoice", "invoiced_usd"), note="Expected and billed are before taxes."
    ),
}
