"""out/report.html: one file, which asks for nothing else."""

import base64
import hashlib
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import jinja2
from markupsafe import Markup

from tollbook.formatting import dollars, long_date
from tollbook.problems import counted
from tollbook.report import cells, charts, feeds
from tollbook.report.contents import ACCOUNT_TABLES, Report, worded
from tollbook.report.tables import SHEET_ROWS, Listing, read_by_account
from tollbook.sql import Connection, Record, records
from tollbook.version import __version__

TEMPLATES = Path(__file__).with_name("templates")
# The accounts share this many rows of each of their tables, so the page stays small however many they are.
SHARED_ROWS = 2_500
MOST_ROWS_AN_ACCOUNT = 100
MOST_ACCOUNTS_OPEN = 12


@dataclass(frozen=True)
class AccountSection:
    anchor: str
    account: Record
    listings: dict[str, Listing]


@cache
def template() -> jinja2.Template:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"dollars": dollars, "long_date": long_date, "counted": counted}
    environment.filters |= {"commas": "{:,}".format, "with_code": cells.with_code}
    environment.globals |= {"cells": cells, "feeds": feeds, "sheet_rows": SHEET_ROWS}
    return environment.get_template("report.html")


def render_page(report: Report, marts: Connection) -> str:
    shown = {key: listing.first(listing.table.page_rows) for key, listing in report.listings.items()}
    sections = _account_sections(marts, shown["accounts"].rows, report.is_payer)
    expected, billed = report.headline.expected.amount_usd, report.headline.billed.amount_usd
    steps = [] if expected is None or billed is None else charts.waterfall_steps(expected, billed, shown["causes"].rows)
    minutes = shown["minutes"]
    (stages,) = records(marts, "select columns('^records_') from fct_headline")
    script = (TEMPLATES / "report.js").read_text(encoding="utf-8")
    return template().render(
        report=report,
        headline=report.headline,
        tables=shown,
        accounts=sections,
        accounts_open=len(sections) <= MOST_ACCOUNTS_OPEN,
        writer=cells.RowWriter({each.account["account_id"]: each.anchor for each in sections}, report.as_of),
        waterfall=steps and charts.waterfall(steps),
        is_scale_cut=bool(steps and steps[0].start),
        minutes_chart=minutes.totals.get("minutes") and charts.minutes_by_jurisdiction(minutes.rows),
        funnel=stages["records_read"] and charts.record_funnel(shown["files"].totals | stages),
        calendar=feeds.draw_calendar(marts),
        style=Markup((TEMPLATES / "report.css").read_text(encoding="utf-8")),
        script=Markup(script),
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        version=__version__,
    )


def _account_sections(marts: Connection, accounts: list[Record], is_payer: bool) -> list[AccountSection]:
    rows_each = min(MOST_ROWS_AN_ACCOUNT, SHARED_ROWS // max(len(accounts), 1))
    chosen = worded(ACCOUNT_TABLES, is_payer)
    tables = {title: read_by_account(marts, table, rows_each) for title, table in chosen.items()}
    return [
        AccountSection(
            f"account-{place}",
            account,
            {title: own[account["account_id"]] for title, own in tables.items() if account["account_id"] in own},
        )
        for place, account in enumerate(accounts, 1)
    ]
