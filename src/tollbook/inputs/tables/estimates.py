"""Requests to estimate the days whose recordings were lost."""

from collections.abc import Sequence

from tollbook.inputs import cells
from tollbook.inputs.rules import holds, no_clash, not_before
from tollbook.inputs.spec import Column, Inputs, Row, Setting, Table
from tollbook.inputs.tables.accounts import END_OFFICE

MOST_DAYS = 366


def _too_long(row: Row, _: Inputs) -> str | None:
    if row["lost_on"] and row["lost_through"] and (row["lost_through"] - row["lost_on"]).days >= MOST_DAYS:
        return f"It asks for more than {MOST_DAYS} days. Correct the dates."
    return None


def _asked_twice(row: Row, earlier: Row, _: Sequence[Row]) -> str | None:
    directions = {row["direction"], earlier["direction"]}
    if None in (row["lost_on"], earlier["lost_on"]) or directions == {"originating", "terminating"}:
        return None
    last = min(each["lost_through"] or each["lost_on"] for each in (row, earlier))
    if max(row["lost_on"], earlier["lost_on"]) <= last:
        return f"Row {earlier['input_row']} asks for some of the same days. Keep each day on one row."
    return None


TABLES = (
    Table(
        "estimates",
        "Days whose recordings were lost, to be estimated from earlier days. Real records replace an estimate.",
        [
            Column("end_office", cells.CODE, "The end office's code (CLLI).", True, refers_to=END_OFFICE),
            Column("lost_on", cells.DATE, "The day, or the first of several.", True),
            Column("lost_through", cells.DATE, "The last of several days."),
            Column("direction", cells.DIRECTION, "Limits it to one direction."),
        ],
        [
            not_before("lost_through", "lost_on"),
            holds("estimate_is_short", "lost_through", "An estimate covers a year at most.", _too_long),
            no_clash(
                "no_day_estimated_twice",
                "lost_on",
                "A day is estimated once.",
                lambda row: row["end_office"],
                _asked_twice,
            ),
        ],
    ),
)

SETTINGS = (
    Setting("estimate_weeks", cells.WHOLE_NUMBER, "The weeks before a lost day from which it is estimated.", "4", 1),
)
