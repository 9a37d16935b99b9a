"""Invoice lines from another billing system, and how closely they must agree with ours."""

import datetime as dt
from contextlib import suppress

from tollbook.inputs import cells
from tollbook.inputs.rules import between, holds, not_before
from tollbook.inputs.spec import Column, Inputs, Row, Rule, Setting, Table
from tollbook.inputs.tables.accounts import ACCOUNT, END_OFFICE
from tollbook.inputs.tables.catalogue import NAME

LARGEST_LINE_USD = 10**12
NOT_COMPARED = ("tax", "late_charge")


def _month_or_day(text: str) -> dt.date:
    """A day in mid-month is kept, so that a finding can name it. It may be the last day of a cycle."""
    month: dt.date = cells.PERIOD.parse(text)
    with suppress(cells.CellError):
        day: dt.date = cells.DATE.parse(text)
        return day if day.year < dt.MAXYEAR and (day + dt.timedelta(1)).day != 1 else month
    return month


def is_lump_sum(row: Row) -> bool:
    is_bare = row["quantity"] is None and row["rate"] is None and row["item"] is None and row["service_id"] is None
    return is_bare and row["kind"] in (None, "usage", "credit")


def is_usage(row: Row) -> bool:
    is_priced = row["quantity"] is not None or row["rate"] is not None
    return is_priced and row["item"] is None and row["service_id"] is None and row["kind"] in (None, "usage")


def _usage_needs(column: str) -> Rule:
    def fault(row: Row, _: Inputs) -> str | None:
        if row[column] is not None or not is_usage(row):
            return None
        return "A usage line needs it. Fill it in, or give the line an item or service_id if it is not for usage."

    return holds(f"usage_has_{column}", column, f"A usage line gives its {column}.", fault)


def _unclear_kind(row: Row, _: Inputs) -> str | None:
    is_named = row["item"] is not None or row["service_id"] is not None
    if row["kind"] == "usage" and is_named:
        return "A usage line has no item or service_id. Clear them, or change the kind."
    if row["kind"] not in (None, "usage", *NOT_COMPARED) and not is_named and not is_lump_sum(row):
        return f"A {row['kind']} line is matched by its item or service_id. Fill in one of them."
    return None


def _too_large(row: Row, _: Inputs) -> str | None:
    if abs((row["quantity"] or 0) * (row["rate"] or 0) * (row["miles"] or 1)) < LARGEST_LINE_USD:
        return None
    return f"quantity × rate comes to ${LARGEST_LINE_USD:,} or more. See whether the columns have slipped."


def _no_account(row: Row, _: Inputs) -> str | None:
    return "It is blank. Give the line's account_id, ban or carrier." if row["account_id"] is None else None


def _no_dates(row: Row, _: Inputs) -> str | None:
    if row["usage_thru"] is not None or (row["period"] is not None and row["usage_from"] is None):
        return None
    return "It is blank. Give the line's usage_from and usage_thru, or only its period."


TABLES = (
    Table(
        "billed",
        "CABS bill lines to audit, in any number of files. Each line needs an account_id, a ban or a carrier, and a "
        "period or usage dates. A usage line also needs end_office, direction, jurisdiction, quantity and rate. Any "
        "other charge needs an item or a service_id. A line with none of quantity, rate, item and service_id is a "
        "lump sum.",
        [
            Column("invoice_number", cells.CODE, "The invoice that carries the line.", True),
            Column("account_id", cells.CODE, "Who was billed.", refers_to=ACCOUNT, may_be_unknown=True),
            Column("ban", cells.CODE, "In place of account_id: the account's billing account number."),
            Column("carrier", cells.CARRIER, "In place of account_id: the account's CIC, OCN, ACNA or name."),
            Column(
                "period",
                cells.Kind("month", "date", _month_or_day),
                "The month of the usage, also on a correction. For other lines, the month that the invoice is for.",
            ),
            Column(
                "usage_from",
                cells.DATE,
                "The first day of the usage. If blank, the usage is the month up to usage_thru.",
            ),
            Column("usage_thru", cells.DATE, "In place of period: the last day of the usage."),
            Column("end_office", cells.CODE, "Usually a CLLI.", refers_to=END_OFFICE, may_be_unknown=True),
            Column("direction", cells.DIRECTION, "The direction of the calls."),
            Column("jurisdiction", cells.JURISDICTION, "The jurisdiction billed."),
            Column(
                "quantity", cells.decimal(12, 6), "Minutes of use (MOU), queries or units; negative on a correction."
            ),
            Column("rate", cells.decimal(9, 14, "dollars, up to 14 decimals"), "The composite or the element's rate."),
            Column("amount", cells.MONEY, "What the line charges; negative on a correction.", True),
            Column(
                "unit",
                cells.choice("minute", "minute_mile", *cells.QUERY_UNITS),
                "What is counted. If blank, the element's unit in the tariff, or else `minute`.",
            ),
            Column("traffic", cells.TRAFFIC, "The kind of traffic, if the bill gives it."),
            Column("route", cells.ROUTE, "The route, if the bill gives it."),
            Column(
                "element",
                cells.Kind("code", "varchar", str),
                "The rate element, on a bill that repeats the minutes for each. "
                "It matches the tariff's whatever its case, spaces and punctuation.",
            ),
            Column("miles", cells.MILES, "On a per-mile line whose quantity is minutes: the miles charged."),
            Column("piu", cells.PERCENT, "The percent interstate usage (PIU) applied, if the bill shows it."),
            Column("pvu", cells.PERCENT, "The percent VoIP usage (PVU) applied, if the bill shows it."),
            Column("bill_date", cells.DATE, "The invoice's date, from which the dispute window runs."),
            Column("item", NAME, "The catalogue item, on a line that is not for usage."),
            Column("service_id", cells.CODE, "The service, on a line that is not for usage."),
            Column(
                "kind",
                cells.choice("usage", "recurring", "one_time", "credit", *NOT_COMPARED),
                "Needed only to mark taxes and late charges, which are not compared.",
            ),
        ],
        [
            *map(_usage_needs, ("end_office", "direction", "jurisdiction", "quantity", "rate")),
            holds("kind_fits_line", "kind", "Only charges other than usage name an item or service.", _unclear_kind),
            holds("line_is_in_range", "quantity", "quantity × rate is below a trillion dollars.", _too_large),
            between("miles", 0),
            between("piu", 0, 100),
            between("pvu", 0, 100),
            holds("line_has_account", "account_id", "A line names its account.", _no_account),
            holds("line_has_dates", "usage_thru", "A line gives its period or its usage dates.", _no_dates),
            not_before("usage_thru", "usage_from"),
        ],
        folder="billed",
        alternatives=[("account_id", "ban", "carrier"), ("period", "usage_thru")],
        added=[
            Column("element_name", cells.TEXT, "The element or the charge, as the bill prints it."),
            Column("period_day", cells.DATE, "The day in mid-month that the period's cell held, if it did."),
            Column("line_id", cells.WHOLE_NUMBER, "The line's place among all lines. One row may hold several."),
        ],
    ),
)
(BILLED,) = TABLES

TOTAL_DIFFERENCES = Table(
    "billed_total_differences",
    "The subtotals and totals of bills that their own lines do not add up to.",
    [
        Column("label", cells.TEXT, "The total's words on the bill."),
        Column("invoice_number", cells.CODE, "The invoice, if its lines are all of one."),
        Column("line_count", cells.WHOLE_NUMBER, "How many lines it covers."),
        Column("stated_usd", cells.decimal(16, 2), "What the bill states."),
        Column("lines_usd", cells.decimal(16, 2), "What the lines add up to."),
    ],
)

SETTINGS = (
    Setting("variances.tolerance_usd", cells.MONEY, "A cause of a difference is reported above this.", "0.05"),
    Setting(
        "variances.tolerance_pct", cells.percent(4), "It must also be above this share of the expected amount.", "0%"
    ),
    Setting(
        "variances.tolerance_minutes",
        cells.decimal(3, 2),
        "How far a bill in whole minutes may round each of our lines.",
        "1",
    ),
    Setting("variances.usage_only", cells.YES_NO, "`yes` if billed/ holds only the usage lines of the bills.", "no"),
    Setting("variances.high_severity_usd", cells.MONEY, "A variance of this much is a high-severity finding.", "100"),
)
