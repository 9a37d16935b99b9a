"""Billed against expected, and the findings."""

from dataclasses import replace

from tollbook.report.tables import ReportTable, sums
from tollbook.report.wording import CAUSES
from tollbook.sql import literal

_MEANINGS = " ".join(f"when '{cause}' then {literal(meaning)}" for cause, meaning in CAUSES.items())

BY_CAUSE = ReportTable(
    "Causes",
    "Net is billed less expected, so a minus sign means that too little was billed.",
    "fct_monthly_causes",
    {
        "cause": "Cause",
        "meaning": "What it means",
        "underbilled_usd": "Underbilled",
        "overbilled_usd": "Overbilled",
        "net_usd": "Net",
    },
    "cause_order",
    f"""
    select cause, cause_order, case cause {_MEANINGS} end as meaning,
        {sums("underbilled_usd", "overbilled_usd", "net_usd")}
    from fct_monthly_causes group by cause, cause_order""",
    totals=("underbilled_usd", "overbilled_usd", "net_usd"),
)

MONTHS = ReportTable(
    "Months",
    "Leakage is underbilling as a share of expected. Verified is the share of billed dollars that could be judged.",
    "fct_monthly_kpis",
    {
        "period": "Month",
        "bills": "Compared with",
        "uncompared_usd": "Expected, no bill",
        "compared_usd": "Expected",
        "billed_usd": "Billed",
        "leakage_usd": "Underbilled",
        "overbilling_usd": "Overbilled",
        "recoverable_usd": "Recoverable",
        "leakage_pct": "Leakage",
        "verified_pct": "Verified",
        "records_held_pct": "Records held",
    },
    "period desc",
    """
    select *,
        case bill_source when 'billed' then 'Bills in billed/' when 'closed' then 'Closed invoices' else 'No bill' end
            as bills,
        case when bill_source is null then expected_usd end as uncompared_usd,
        case when bill_source is not null then expected_usd end as compared_usd
    from fct_monthly_kpis where is_covered""",
    sheet_columns={"overbilling_pct": "Overbilling", "unverified_usd": "Unverified"},
    totals=("uncompared_usd", "compared_usd", "billed_usd", "leakage_usd", "overbilling_usd", "recoverable_usd"),
    page_rows=36,
)

DIFFERENCES = ReportTable(
    "Differences",
    "Billed less expected, the largest first. Act by is the tariff’s last day to back-bill or dispute.",
    "fct_variances",
    {
        "account_id": "Account",
        "period": "Month",
        "cause": "Cause",
        "explanation": "Evidence",
        "invoice_numbers": "Invoice",
        "act_by": "Act by",
        "amount_usd": "Difference",
    },
    "cause = 'unverified', abs(amount_usd) desc, comparison_id, cause",
    "from fct_variances where is_counted",
    sheet_columns={
        "effect": "Effect",
        "is_out_of_time": "Out of time",
        "end_office": "End office",
        "direction": "Direction",
        "expected_quantity": "Our quantity",
        "billed_quantity": "Billed quantity",
        "expected_piu_pct": "Our PIU",
        "implied_piu_pct": "Billed PIU",
        "expected_pvu_pct": "Our PVU",
        "implied_pvu_pct": "Billed PVU",
        "expected_rate": "Our rate",
        "implied_rate": "Billed rate",
        "input_file": "File",
        "input_row": "Row",
    },
    page_rows=100,
)

FINDINGS = ReportTable(
    "Open findings",
    "By severity, then by dollars. Two findings may concern the same dollars, so they are not added up. "
    "To accept one, put the id at its end and a reason in `inputs/accepted_findings`.",
    "fct_findings",
    {
        "severity": "Severity",
        "account_id": "Account",
        "period": "Month",
        "message": "What is wrong, and what to do",
        "act_by": "Act by",
        "amount_usd": "At stake",
    },
    "rank",
    "from fct_findings where status = 'open'",
    sheet_columns={"finding_id": "Id", "rule": "Control", "end_office": "End office"},
    page_rows=100,
)

WORTH_MOST = replace(
    FINDINGS,
    title="Findings worth most",
    note="Warnings and estimates are among them. Only errors on a bill count as at risk.",
    columns={
        "amount_usd": "At stake",
        "severity": "Severity",
        "account_id": "Account",
        "message": "What is wrong",
        "act_by": "Act by",
    },
    order="abs(amount_usd) desc nulls last, rank",
    # The message is cut to the whole sentences that fit on two lines.
    query=rf"""
    select * replace (coalesce(nullif(regexp_extract(message, '^(.{{1,250}}\.)( |$)', 1), ''), message) as message)
    {FINDINGS.query} order by abs(amount_usd) desc nulls last, rank limit 5""",
    sheet_columns={},
)

ACCEPTED = ReportTable(
    "Accepted findings",
    "Findings that someone has looked at and let stand.",
    "fct_findings",
    {
        "account_id": "Account",
        "period": "Month",
        "message": "Finding",
        "reason": "Why it was accepted",
        "accepted_by": "By",
        "amount_usd": "At stake",
    },
    "rank",
    "from fct_findings where status = 'accepted'",
    sheet_columns={"accepted_on": "Accepted on", "finding_id": "Id"},
    page_rows=20,
)
