"""What the report holds, and in which order."""

import datetime as dt
from dataclasses import dataclass

from tollbook.publication import is_payers
from tollbook.report.headline import Headline, read_headline
from tollbook.report.subjects import accounts, assurance, charges, claims, finance, payer, usage
from tollbook.report.tables import Listing, ReportTable, read_table
from tollbook.report.wording import PAYER_TERMS, TERMS
from tollbook.sql import Connection, value

TABLES = {
    "worth_most": assurance.WORTH_MOST,
    "causes": assurance.BY_CAUSE,
    "months": assurance.MONTHS,
    "differences": assurance.DIFFERENCES,
    "recovery": claims.RECOVERY,
    "to_claim": claims.TO_CLAIM,
    "claims": claims.CLAIMS,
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
    "Claims": claims.CLAIMS,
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
    is_payer: bool

    @property
    def subject(self) -> str:
        return "Access costs" if self.is_payer else "Access revenue"

    @property
    def terms(self) -> dict[str, str]:
        return TERMS | PAYER_TERMS if self.is_payer else TERMS


def worded(tables: dict[str, ReportTable], is_payer: bool) -> dict[str, ReportTable]:
    return {key: payer.REWORDED.get(table.title, table) for key, table in tables.items()} if is_payer else tables


def read_report(marts: Connection, company: str, as_of: dt.date) -> Report:
    is_payer = is_payers(marts)
    tables = ({"payables": payer.PAYABLES} if is_payer else {}) | worded(TABLES, is_payer)
    listings = {key: read_table(marts, table) for key, table in tables.items()}
    checks = value(marts, "select count(*) from fct_checks where passed")
    return Report(company, as_of, read_headline(marts, is_payer), listings, checks, is_payer)
