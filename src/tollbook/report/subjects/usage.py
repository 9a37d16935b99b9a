"""Calls, from the files to billable minutes."""

from tollbook.report.tables import ReportTable, sums_by

JURISDICTIONS = {
    "interstate": "Interstate",
    "intrastate": "Intrastate",
    "voip": "VoIP",
    "local": "Local",
    "unknown": "Unknown",
}
RECORD_STATES = {
    "records_read": "Read",
    "records_rejected": "Rejected",
    "records_duplicate": "Duplicate",
    "records_not_billable": "Not billable",
    "records_held": "Held",
    "records_accepted": "Accepted",
}

MINUTES = ReportTable(
    "Minutes",
    "Minutes of known accounts, priced or held, after the round-up and the factors. Unknown minutes await a PIU.",
    "fct_usage_charges",
    {"period": "Month", **JURISDICTIONS, "minutes": "All minutes"},
    "period desc",
    f"""
    select period, {sums_by("jurisdiction", {code: code for code in JURISDICTIONS}, "quantity")},
        sum(quantity) as minutes
    from fct_usage_charges where unit = 'minute' group by period""",
    totals=(*JURISDICTIONS, "minutes"),
    page_rows=36,
)

FILES = ReportTable(
    "Call files",
    "Every record read is in one of five states. Files with rejected or held records come first. "
    "`tollbook export fct_rejected_records` gives the line and reason of each rejected one.",
    "fct_record_balance",
    {"file_name": "File", **RECORD_STATES},
    "records_rejected + records_held desc, load_order desc",
    totals=tuple(RECORD_STATES),
    page_rows=30,
)

HELD = ReportTable(
    "Held usage",
    "Usage that cannot be priced yet. It is billed by the first run after the cure.",
    "fct_held_usage",
    {
        "period": "Month",
        "account_id": "Account",
        "end_office": "End office",
        "hold_reason": "Reason",
        "cure": "What to do",
        "unit": "Unit",
        "quantity": "Quantity",
    },
    "period desc, quantity desc, account_id, end_office, unit, cure",
    """
    select period, account_id, end_office, hold_reason, cure, unit, sum(quantity) as quantity
    from fct_held_usage group by all""",
    page_rows=20,
)

GAPS = ReportTable(
    "Missing days",
    "Days with no records at an office that usually has some. "
    "Load their files, or ask for an estimate in `inputs/estimates`.",
    "fct_feed_days",
    {
        "end_office": "End office",
        "first_day": "From",
        "last_day": "To",
        "missing_days": "Days missing",
        "estimated_days": "Days estimated",
        "usual_records": "Records usual for those days",
    },
    "last_day desc, end_office",
    """
    select end_office, min(usage_date) as first_day, max(usage_date) as last_day, count(*) as missing_days,
        count(*) filter (where is_estimated) as estimated_days, sum(usual_records) as usual_records
    from fct_feed_days where is_missing group by end_office, gap_start""",
    page_rows=20,
)
