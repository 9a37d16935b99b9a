"""The controls' thresholds, the findings that a user has accepted, and what the federal limits need to know."""

from tollbook.inputs import cells
from tollbook.inputs.rules import not_before, unique
from tollbook.inputs.spec import Column, Setting, Table
from tollbook.inputs.tables.accounts import END_OFFICE

TABLES = (
    Table(
        "accepted_findings",
        "Findings that you have looked into and accept. A row whose finding is gone does no harm.",
        [
            Column("finding_id", cells.LOWER_CODE, "As in `fct_findings`.", True),
            Column("reason", cells.TEXT, "Why it needs no action.", True),
            Column("accepted_by", cells.TEXT, "Who decided."),
            Column("accepted_on", cells.DATE, "When."),
            Column("expires_on", cells.LAST_DAY, "The last day on which it is accepted; for good if blank."),
        ],
        [unique("finding_id"), not_before("expires_on", "accepted_on")],
    ),
    Table(
        "revenue_sharing",
        "End offices with an access revenue sharing agreement, which tightens the test for access stimulation.",
        [
            Column("end_office", cells.CODE, "The end office's code (CLLI).", True, refers_to=END_OFFICE),
            Column("effective_from", cells.DATE, "The agreement's first day."),
            Column("effective_to", cells.LAST_DAY, "Its last day."),
        ],
        [not_before("effective_to", "effective_from")],
    ),
)


def _count(name: str, default: int, description: str, lowest: int = 0) -> Setting:
    return Setting(f"controls.{name}", cells.WHOLE_NUMBER, description, str(default), lowest)


def _percent(name: str, default: int, description: str) -> Setting:
    return Setting(f"controls.{name}", cells.PERCENT, description, str(default))


SETTINGS = (
    Setting("controls.minor_usd", cells.MONEY, "A control's finding worth less than this is of low severity.", "1"),
    _count("overdue_days", 45, "Held or rejected usage older than this is of high severity."),
    _count("busy_day_records", 20, "An office with this many records on a usual day is expected to have some."),
    _percent("regular_feed_pct", 90, "So is a smaller one that has records on this share of days."),
    _percent("swing_pct", 50, "How far an account's monthly minutes may move from its trailing months."),
    _count("swing_months", 3, "How many trailing months a swing is measured against.", lowest=1),
    _count("swing_minutes", 500, "A swing of fewer minutes than this is not reported."),
    _count("long_call_hours", 8, "A call of this many hours or more is reported.", lowest=1),
    _count("unknown_trunk_minutes", 60, "Unknown trunks with fewer minutes than this share one finding."),
    _percent("piu_gap_points", 10, "How far a reported PIU may be from the one measured on the account's calls."),
    _count("piu_sample_minutes", 100, "The minutes of known jurisdiction that a month needs to measure a PIU."),
    _percent("no_calling_number_pct", 20, "The share of an account's calls that may lack a usable calling number."),
    _count("no_calling_number_calls", 10, "A month with fewer such calls than this is not reported."),
    _count("stale_factor_months", 6, "A factor report that is older than this when it is used is stale."),
    _percent("pvu_jump_points", 5, "How far a PVU factor may move from one report to the next."),
    _count("stimulation_minutes", 10000, "Access stimulation on fewer minutes a month is of low severity."),
)
