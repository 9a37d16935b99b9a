"""Usage rates and contracts."""

from collections.abc import Hashable, Sequence
from datetime import date

from tollbook.inputs import cells
from tollbook.inputs.rules import between, holds, no_clash, not_before
from tollbook.inputs.spec import Column, Inputs, Row, Table
from tollbook.inputs.tables.accounts import ACCOUNT, ACCOUNT_IS_UNDER_TARIFF, TARIFF_ID

CONDITIONS = ("direction", "traffic", "route", "zone")


def _conditions(row: Row) -> set[tuple[str, str]]:
    return {(column, row[column]) for column in CONDITIONS if row[column] is not None}


def _element_key(row: Row) -> Hashable:
    unit = "minute" if row["unit"] == "minute_mile" else row["unit"]
    return (
        row["tariff_id"],
        row["account_id"],
        row["element"],
        row["jurisdiction"],
        unit,
        row["effective_from"],
    )


def _tie(row: Row, earlier: Row, group: Sequence[Row]) -> str | None:
    """Equally specific rows that some call matches both of, unless a more specific row takes all such calls."""
    both = _conditions(row) | _conditions(earlier)
    if None in (row["rate"], earlier["rate"], row["effective_from"], row["jurisdiction"], row["unit"]):
        return None
    if len(_conditions(row)) != len(_conditions(earlier)) or len(dict(both)) < len(both):
        return None
    if all(row[column] == earlier[column] for column in ("rate", "unit", "miles")):
        return None
    last_day = min(row["effective_to"] or date.max, earlier["effective_to"] or date.max)
    for other in group:
        is_narrower = len(_conditions(other)) > len(_conditions(row)) and _conditions(other) <= both
        if is_narrower and (other["effective_to"] or date.max) >= last_day:
            return None
    return (
        f"Row {earlier['input_row']} gives this element another rate for the same calls from the same date. "
        "Remove one, or part them by date, direction, traffic, route or zone."
    )


def _misplaced_query(row: Row, _: Inputs) -> str | None:
    if row["unit"] in cells.QUERY_UNITS and row["jurisdiction"] in ("voip", "local"):
        return "A query is never VoIP or local. Write intrastate or interstate."
    return None


def _misplaced_miles(row: Row, _: Inputs) -> str | None:
    if row["miles"] is not None and row["unit"] not in (None, "minute_mile"):
        return "Only a minute_mile rate has miles. Change the unit, or clear the miles."
    return None


TABLES = (
    Table(
        "rates",
        "Rate elements that add to or replace the shipped ones: federal rates, later filings and contracts.",
        [
            TARIFF_ID,
            Column("element", cells.LOWER_CODE, "Its name. A shipped element's name replaces that element.", True),
            Column("jurisdiction", cells.JURISDICTION, "The minutes or queries that it prices.", True),
            Column("unit", cells.choice("minute", "minute_mile", *cells.QUERY_UNITS), "What it is per.", True),
            Column("rate", cells.RATE, "The price of one unit.", True),
            Column("effective_from", cells.DATE, "Its first day.", True),
            Column("effective_to", cells.LAST_DAY, "Its last day."),
            Column("direction", cells.DIRECTION, "Limits it to one direction."),
            Column("traffic", cells.TRAFFIC, "Limits it to one kind of traffic."),
            Column("route", cells.ROUTE, "Limits it to one route."),
            Column("zone", cells.LOWER_CODE, "Limits it to the end offices of one zone."),
            Column("miles", cells.MILES, "For `minute_mile`: miles to use in place of the end office's."),
            Column("account_id", cells.CODE, "Makes it a contract for this account.", refers_to=ACCOUNT),
            Column("section", cells.TEXT, "Where it is stated, to be cited on the bill."),
        ],
        [
            between("rate", 0, places=8),
            between("miles", 0),
            not_before("effective_to", "effective_from"),
            holds(
                "query_is_not_voip_or_local",
                "jurisdiction",
                "Queries are not VoIP or local.",
                _misplaced_query,
            ),
            holds("miles_are_per_mile", "miles", "Only a per-mile rate has miles.", _misplaced_miles),
            ACCOUNT_IS_UNDER_TARIFF,
            no_clash("no_tied_rates", "rate", "Rate rows that tie have one rate.", _element_key, _tie),
        ],
        seed="tariffs/tariff_rates.csv",
    ),
)
