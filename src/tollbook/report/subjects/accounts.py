"""Each account's part of the whole."""

from tollbook.report.tables import ReportTable

_COMPARED = {
    "expected_usd": "Expected",
    "billed_usd": "Billed",
    "underbilled_usd": "Underbilled",
    "overbilled_usd": "Overbilled",
}

ACCOUNTS = ReportTable(
    "Accounts",
    "The most at risk first. Expected and billed cover the months that have a bill.",
    "fct_account_totals",
    {
        "account_id": "Account",
        "name": "Name",
        "tariff_id": "Tariff",
        "open_findings": "Findings",
        "expected_usd": "Expected",
        "billed_usd": "Billed",
        "at_risk_usd": "At risk",
        "draft_usd": "In draft",
        "open_usd": "Owed",
    },
    "at_risk_usd desc nulls last, draft_usd desc nulls last, account_id",
    "select * replace (coalesce(name, 'Not in inputs/accounts') as name) from fct_account_totals",
    totals=("open_findings", "expected_usd", "billed_usd", "at_risk_usd", "draft_usd", "open_usd"),
    page_rows=1_000,
)

ACCOUNT_MONTHS = ReportTable(
    "Months by account",
    "Expected and billed are before taxes. The invoice is ours, with taxes, adjustments and late charges.",
    "fct_account_months",
    {
        "account_id": "Account",
        "period": "Month",
        "minutes": "Minutes",
        "uncompared_usd": "Expected, no bill",
        **_COMPARED,
        "invoice": "Our invoice",
        "invoiced_usd": "Invoiced",
    },
    "period desc, account_id",
    """
    select *, case invoice_status when 'draft' then 'Draft' else invoice_number end as invoice
    from fct_account_months""",
    totals=("minutes", "uncompared_usd", *_COMPARED, "invoiced_usd"),
)

LATEST_LINES = ReportTable(
    "Latest invoice lines",
    "The lines of each account’s newest invoice that has usage, or else of its newest.",
    "fct_invoice_lines",
    {
        "account_id": "Account",
        "period": "Month",
        "kind": "Kind",
        "description": "Line",
        "quantity": "Quantity",
        "rate": "Rate",
        "amount_usd": "Amount",
    },
    "account_id, line_number",
    """
    from fct_invoice_lines
    semi join (
        select account_id, coalesce(max(period) filter (where kind = 'usage'), max(period)) as period
        from fct_invoice_lines group by account_id
    ) using (account_id, period)""",
    sheet_columns={"section": "Tariff section"},
    totals=("amount_usd",),
)
