"""Invoice lines from another billing system, and how closely they must agree with ours."""

from tollbook.inputs import cells
from tollbook.inputs.rules import between, holds
from tollbook.inputs.spec import Column, Inputs, Row, Rule, Setting, Table
from tollbook.inputs.tables.accounts import ACCOUNT, END_OFFICE
from tollbook.inputs.tables.catalogue import NAME

LARGEST_LINE_USD = 10**12
NOT_COMPARED = ("tax", "late_charge")


def _is_usage(row: Row) -> bool:
    return row["item"] is None and row["service_id"] is None and row["kind"] in (None, "usage")


def _usage_needs(column: str) -> Rule:
    def fault(row: Row, _: Inputs) -> str | None:
        if row[column] is not None or not _is_usage(row):
            return None
        return "A usage line needs it. Fill it in, or give the line an item or service_id if it is not for usage."

    return holds(f"usage_has_{column}", column, f"A usage line gives its {column}.", fault)


def _unclear_kind(row: Row, _: Inputs) -> str | None:
    is_named = row["item"] is not None or row["service_id"] is not None
    if row["kind"] == "usage" and is_named:
        return "A usage line has no item or service_id. Clear them, or change the kind."
    if row["kind"] not in (None, "usage", *NOT_COMPARED) and not is_named:
        return f"A {row['kind']} line is matched by its item or service_id. Fill in one of them."
    return None


def _too_large(row: Row, _: Inputs) -> str | None:
    if abs((row["quantity"] or 0) * (row["rate"] or 0) * (row["miles"] or 1)) < LARGEST_LINE_USD:
        return None
    return f"quantity × rate comes to ${LARGEST_LINE_USD:,} or more. See whether the columns have slipped."


TABLES = (
    Table(
        "billed",
        "CABS bill lines to audit, in any number of files. A usage line needs end_office, direction, jurisdiction, "
        "quantity and rate; any other needs an item or a service_id.",
        [
            Column("invoice_number", cells.CODE, "The invoice that carries the line.", True),
            Column("account_id", cells.CODE, "Who was billed.", True, refers_to=ACCOUNT, may_be_unknown=True),
            Column(
                "period",
                cells.PERIOD,
                "The month of the usage, also on a correction. For other lines, the month that the invoice is for.",
                True,
            ),
            Column("end_office", cells.CODE, "Usually a CLLI.", refers_to=END_OFFICE, may_be_unknown=True),
            Column("direction", cells.DIRECTION, "The direction of the calls."),
            Column("jurisdiction", cells.JURISDICTION, "The jurisdiction billed."),
            Column(
                "quantity", cells.decimal(12, 6), "Minutes of use (MOU), queries or units; negative on a correction."
            ),
            Column("rate", cells.decimal(9, 14, "dollars, up to 14 decimals"), "The composite or the element's rate."),
            Column("amount", cells.MONEY, "What the line charges; negative on a correction.", True),
            Column(
                "unit", cells.choice("minute", "minute_mile", *cells.QUERY_UNITS), "What is counted.", default="minute"
            ),
            Column("traffic", cells.TRAFFIC, "The kind of traffic, if the bill gives it."),
            Column("route", cells.ROUTE, "The route, if the bill gives it."),
            Column("element", cells.LOWER_CODE, "The rate element, on a bill that repeats the minutes for each."),
            Column("miles", cells.MILES, "On a per-mile line whose quantity is minutes: the miles charged."),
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
        ],
        folder="billed",
    ),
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
