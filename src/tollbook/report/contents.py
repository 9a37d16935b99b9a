"""What the report holds, and in which order."""

import datetime as dt
from dataclasses import dataclass

from tollbook.report.headline import Headline, read_headline
from tollbook.report.subjects import accounts, assurance, charges, finance, usage
from tollbook.report.tables import Listing, ReportTable, read_table
from tollbook.sql import Connection, value

TABLES = {
    "worth_most": assurance.WORTH_MOST,
    "causes": assurance.BY_CAUSE,
    "months": assurance.MONTHS,
    "differences": assurance.DIFFERENCES,
    "findings": assurance.FINDINGS,
    "accepted": assurance.ACCEPTED,
    "minutes": usage.MINUTES,
    "files": usage.FILES,
    "gaps": usage.GAPS,
    "held": usage.HELD,
    "kinds": charges.BY_KIND,
    "other_lines": charges.OTHER_LINES,
    "estimates": charges.ESTIMATES,
    "held_charges": charges.HELD,
    "outages": charges.OUTAGES,
    "invoices": finance.INVOICES,
    "aging": finance.AGING,
    "roll_forward": finance.ROLL_FORWARD,
    "account_roll_forward": finance.ACCOUNT_ROLL_FORWARD,
    "disputes": finance.DISPUTES,
    "adjustments": finance.ADJUSTMENTS,
    "journal": finance.JOURNAL,
    "journal_months": finance.JOURNAL_MONTHS,
    "accounts": accounts.ACCOUNTS,
    "account_months": accounts.ACCOUNT_MONTHS,
    "latest_lines": accounts.LATEST_LINES,
}
# The tables of an account's section, under the titles that they have there.
ACCOUNT_TABLES: dict[str, ReportTable] = {
    "Months": accounts.ACCOUNT_MONTHS,
    "Differences": assurance.DIFFERENCES,
    "Open findings": assurance.FINDINGS,
    "Latest invoice lines": accounts.LATEST_LINES,
    "Roll-forward": finance.ACCOUNT_ROLL_FORWARD,
}


@dataclass(frozen=True)
class Report:
    company: str
    as_of: dt.date
    headline: Headline
    listings: dict[str, Listing]
    checks: int


def read_report(marts: Connection, company: str, as_of: dt.date) -> Report:
    listings = {key: read_table(marts, table) for key, table in TABLES.items()}
    checks = value(marts, "select count(*) from fct_checks where passed")
    return Report(company, as_of, read_headline(marts), listings, checks)
