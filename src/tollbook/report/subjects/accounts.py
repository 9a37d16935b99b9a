"""Each account's part of the whole."""

from tollbook.report.tables import IS_COVERED, ReportTable, sums

_COMPARED = {
    "expected_usd": "Expected",
    "billed_usd": "Billed",
    "underbilled_usd": "Underbilled",
    "overbilled_usd": "Overbilled",
}

# A bill may name an account that is not in inputs/accounts, and so may a closed invoice.
ACCOUNTS = ReportTable(
    "Accounts",
    "The most at risk first. Expected and billed cover the months that have a bill.",
    "fct_variance_summary",
    {
        "account_id": "Account",
        "name": "Name",
        "tariff_id": "Tariff",
        "findings": "Findings",
        "expected_usd": "Expected",
        "billed_usd": "Billed",
        "at_risk_usd": "At risk",
        "draft_usd": "In draft",
        "open_usd": "Owed",
    },
    "at_risk_usd desc nulls last, draft_usd desc nulls last, account_id",
    f"""
    with compared as (
        select account_id, {sums("expected_usd", "billed_usd")}, sum(underbilled_usd + overbilled_usd) as at_risk_usd
        from fct_variance_summary where is_counted group by all
    ),
    invoiced as (
        select account_id, arg_max(bill_to_name, period) as bill_to_name,
            sum(total_usd) filter (where status = 'draft') as draft_usd
        from fct_invoices group by all
    ),
    owed as (select account_id, sum(open_usd) as open_usd from fct_receivables group by all),
    found as (select account_id, count(*) as findings from fct_findings where status = 'open' group by all)
    select * replace (coalesce(name, bill_to_name, 'Not in inputs/accounts') as name, coalesce(findings, 0) as findings)
    from dim_accounts
    full join compared using (account_id)
    full join invoiced using (account_id)
    left join owed using (account_id)
    left join found using (account_id)""",
    totals=("findings", "expected_usd", "billed_usd", "at_risk_usd", "draft_usd", "open_usd"),
    page_rows=1_000,
)

ACCOUNT_MONTHS = ReportTable(
    "Months by account",
    "Expected and billed are before taxes. The invoice is ours, with taxes, adjustments and late charges.",
    "fct_variance_summary",
    {
        "account_id": "Account",
        "period": "Month",
        "minutes": "Minutes",
        "unbilled_usd": "Expected, no bill",
        **_COMPARED,
        "invoice": "Our invoice",
        "total_usd": "Invoiced",
    },
    "period desc, account_id",
    f"""
    with charges as (
        select account_id, period, sum(minutes) as minutes, sum(amount_usd) as charged_usd
        from (
            select account_id, period, case when unit = 'minute' then quantity end as minutes, amount_usd
            from fct_usage_charges
            union all
            select account_id, period, null, amount_usd from fct_other_charges where kind != 'tax'
        )
        group by all
    ),
    compared as (select account_id, period, {", ".join(_COMPARED)} from fct_variance_summary where is_counted),
    invoices as (select account_id, period, coalesce(invoice_number, 'Draft') as invoice, total_usd from fct_invoices)
    select *, case when billed_usd is null then charged_usd end as unbilled_usd
    from charges
    full join compared using (account_id, period)
    full join invoices using (account_id, period)
    where {IS_COVERED}""",
    totals=("minutes", "unbilled_usd", *_COMPARED, "total_usd"),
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
