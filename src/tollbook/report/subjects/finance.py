"""Invoices, receivables and the journal."""

from dataclasses import replace

from tollbook.report.tables import ReportTable, sums, sums_by

_BUCKETS = {
    "current": "current_usd",
    "1-30": "to_30_usd",
    "31-60": "to_60_usd",
    "61-90": "to_90_usd",
    "over 90": "over_90_usd",
}
_AGES = {name: bucket.capitalize().replace("-", "–") for bucket, name in _BUCKETS.items()}
_OWED = _AGES | {"open_usd": "Open", "disputed_usd": "In dispute"}
_BALANCES = {
    "opening_usd": "Opening",
    "billed_usd": "Billed",
    "paid_usd": "Paid",
    "credited_usd": "Credited",
    "closing_usd": "Closing",
    "deposit_held_usd": "Deposits held",
    "advance_held_usd": "Advances held",
}
_SIDES = {"debit_usd": "Debits", "credit_usd": "Credits", "net_usd": "Debits less credits"}

INVOICES = ReportTable(
    "Invoices",
    "A draft follows the inputs, and a closed invoice never changes. Each is in `out/invoices/`.",
    "fct_invoices",
    {
        "period": "Month",
        "account_id": "Account",
        "name": "Name",
        "status": "Status",
        "invoice_number": "Invoice",
        "bill_date": "Bill date",
        "due_date": "Due",
        "total_usd": "Total",
        "open_usd": "Open",
    },
    "period desc, account_id",
    """
    select invoices.*, bill_to_name as name, open_usd
    from fct_invoices as invoices
    left join (select invoice_number, open_usd from fct_receivables where not is_opening_balance)
        using (invoice_number)""",
    totals=("total_usd", "open_usd"),
)

AGING = ReportTable(
    "Aging",
    "What is unpaid on closed invoices and opening balances, by days past due. Open includes what is in dispute.",
    "fct_receivables",
    {"account_id": "Account", "name": "Name", **_OWED},
    "open_usd desc, account_id",
    f"""
    select account_id, name, {sums_by("age_bucket", _BUCKETS, "open_usd")}, {sums("open_usd", "disputed_usd")}
    from fct_receivables left join dim_accounts using (account_id)
    where open_usd != 0 or disputed_usd != 0
    group by account_id, name""",
    totals=tuple(_OWED),
)

ROLL_FORWARD = ReportTable(
    "Roll-forward",
    "Opening + billed − paid − credited = closing. Deposits and advances are not in the balance.",
    "fct_roll_forward",
    {"period": "Month", **_BALANCES},
    "period desc",
    f"select period, {sums(*_BALANCES)} from fct_roll_forward group by period",
    totals=("billed_usd", "paid_usd", "credited_usd"),
    page_rows=36,
)

ACCOUNT_ROLL_FORWARD = replace(
    ROLL_FORWARD,
    title="Roll-forward by account",
    columns={"account_id": "Account", **ROLL_FORWARD.columns},
    order="period desc, account_id",
    query="",
)

DISPUTES = ReportTable(
    "Disputes",
    "Open disputes first.",
    "fct_disputes",
    {
        "dispute_id": "Dispute",
        "account_id": "Account",
        "invoice_number": "Invoice",
        "status": "Status",
        "opened_on": "Opened",
        "is_late": "Opened late",
        "resolved_on": "Resolved",
        "amount_usd": "Claimed",
        "credited_usd": "Credited",
    },
    "status != 'open', opened_on desc, dispute_id",
    totals=("amount_usd", "credited_usd"),
)

ADJUSTMENTS = ReportTable(
    "Adjustments",
    "Closed months that should now cost something other than was billed. A pending one is on the next draft.",
    "fct_adjustments",
    {
        "period": "Month",
        "account_id": "Account",
        "status": "Status",
        "back_bill_by": "Back-bill by",
        "billed_usd": "Billed",
        "expected_usd": "Should cost",
        "adjustment_usd": "Adjustment",
    },
    "abs(difference_usd) desc, period, account_id",
    totals=("billed_usd", "expected_usd", "adjustment_usd"),
    page_rows=20,
)

JOURNAL = ReportTable(
    "Journal totals",
    "All months, closed or not. `tollbook export fct_journal_entries` gives the entries to post.",
    "fct_journal_entries",
    {"ledger_account": "Ledger account", **_SIDES},
    "ledger_account",
    f"select ledger_account, {sums(*_SIDES)} from fct_journal_entries group by ledger_account",
    totals=tuple(_SIDES),
)

JOURNAL_MONTHS = ReportTable(
    "Journal by month",
    "The totals of each month and ledger account. Those of a closed month are final.",
    "fct_journal_entries",
    {"period": "Month", "ledger_account": "Ledger account", "is_final": "Final", **_SIDES},
    "period desc, ledger_account",
    f"""
    select period, ledger_account, bool_and(is_final) as is_final, {sums(*_SIDES)}
    from fct_journal_entries group by period, ledger_account""",
    totals=tuple(_SIDES),
)
