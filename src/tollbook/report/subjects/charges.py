"""What the invoices are made of."""

from tollbook.report.tables import ReportTable, sums_by

_KINDS = {
    "usage": "Usage",
    "recurring": "Facilities",
    "one_time": "One-time",
    "credit": "Credits",
    "adjustment": "Adjustments",
    "late_charge": "Late charges",
    "tax": "Taxes",
}
_AMOUNTS = {f"{kind}_usd": heading for kind, heading in _KINDS.items()} | {"total_usd": "Invoiced"}

BY_KIND = ReportTable(
    "Charges by kind",
    "The lines of draft and closed invoices. Facilities are the monthly charges for circuits.",
    "fct_invoice_lines",
    {"period": "Month", **_AMOUNTS},
    "period desc",
    f"""
    select period, {sums_by("kind", {kind: f"{kind}_usd" for kind in _KINDS}, "amount_usd")},
        sum(amount_usd) as total_usd
    from fct_invoice_lines group by period""",
    totals=tuple(_AMOUNTS),
    page_rows=36,
)

OTHER_LINES = ReportTable(
    "Lines other than usage",
    "Facilities, one-time charges, credits, adjustments, late charges and taxes, as they read on the invoices.",
    "fct_invoice_lines",
    {
        "period": "Month",
        "account_id": "Account",
        "kind": "Kind",
        "description": "Line",
        "amount_usd": "Amount",
    },
    "kind = 'adjustment', period desc, account_id, line_number",
    "from fct_invoice_lines where kind != 'usage'",
    sheet_columns={"section": "Tariff section", "invoice_number": "Invoice", "service_id": "Service", "item": "Item"},
    totals=("amount_usd",),
    page_rows=200,
)

ESTIMATES = ReportTable(
    "Estimated usage",
    "Usage estimated on request, for days whose recordings were lost. It is part of Usage, and has lines of its own.",
    "fct_usage_charges",
    {
        "period": "Month",
        "account_id": "Account",
        "description": "Line",
        "quantity": "Quantity",
        "rate": "Rate",
        "amount_usd": "Amount",
    },
    "period desc, account_id, description, first_day, rate",
    "from fct_usage_charges where is_estimated",
    totals=("amount_usd",),
)

HELD = ReportTable(
    "Held charges",
    "Charges that cannot be priced yet, and are on no invoice.",
    "fct_other_charges",
    {
        "period": "Month",
        "account_id": "Account",
        "description": "Line",
        "hold_reason": "Reason",
        "cure": "What to do",
    },
    "period desc, account_id, description",
    "from fct_other_charges where hold_reason is not null",
    page_rows=20,
)

OUTAGES = ReportTable(
    "Outages",
    "Each outage, with the days of the monthly charge that its tariff credits.",
    "fct_outages",
    {
        "period": "Month",
        "account_id": "Account",
        "service_id": "Service",
        "started_at": "From",
        "ended_at": "To",
        "outcome": "Outcome",
        "section": "Tariff section",
        "credited_days": "Days credited",
    },
    "period desc, account_id, service_id, started_at",
    page_rows=20,
)
