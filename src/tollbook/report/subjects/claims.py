"""Errors on outside bills, from found to recovered."""

from tollbook.report.tables import ReportTable

_STAGES = {
    "found_usd": "Found",
    "corrected_unclaimed_usd": "Corrected unasked",
    "out_of_time_usd": "Out of time",
    "to_claim_usd": "To claim",
    "claimed_usd": "Claimed",
    "recovered_usd": "Recovered",
    "given_up_usd": "Given up",
    "open_usd": "Open",
}

RECOVERY = ReportTable(
    "From found to recovered",
    "Every error found on the bills in `billed/`, including those since corrected. Days to recover is an average.",
    "fct_recovery",
    {"effect": "Error", **_STAGES, "days_to_recover": "Days to recover"},
    "effect",
    totals=tuple(_STAGES),
)

TO_CLAIM = ReportTable(
    "To claim",
    "The nearest deadline first. `tollbook claim ACCOUNT MONTH` makes the claim, with its letter and workbook.",
    "fct_bill_errors",
    {"account_id": "Account", "period": "Month", "effect": "Error", "act_by": "Act by", "to_claim_usd": "To claim"},
    "act_by, to_claim_usd desc, account_id, period, effect",
    """
    select account_id, period, effect, min(act_by) as act_by, sum(to_claim_usd) as to_claim_usd
    from fct_bill_errors where to_claim_usd > 0 group by all""",
    totals=("to_claim_usd",),
)

CLAIMS = ReportTable(
    "Claims",
    "Open claims first. Later bills recover them by themselves; enter any other answer in `inputs/claims`.",
    "fct_claims",
    {
        "claim_id": "Claim",
        "account_id": "Account",
        "period": "Month",
        "effect": "Error",
        "status": "Status",
        "opened_on": "Opened",
        "days_open": "Days open",
        "claimed_usd": "Claimed",
        "recovered_usd": "Recovered",
        "open_usd": "Open",
    },
    "open_usd = 0, opened_on, claim_id",
    sheet_columns={
        "agreed_usd": "Agreed",
        "ended_on": "Ended",
        "cause": "Cause",
        "end_office": "End office",
        "invoice_numbers": "Invoices",
        "reference": "Reference",
    },
    totals=("claimed_usd", "recovered_usd", "open_usd"),
    page_rows=100,
)
