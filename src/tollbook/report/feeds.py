"""The calendar of each end office's feed."""

import datetime as dt
from dataclasses import dataclass

from markupsafe import Markup

from tollbook.formatting import short_date
from tollbook.report import charts
from tollbook.sql import Connection, records

MONTHS = 6
OFFICES_A_CHART = 40
MOST_OFFICES = 400
RECEIVED, QUIET, ESTIMATED, MISSING = charts.FEED_COLORS


@dataclass(frozen=True)
class Calendar:
    drawings: list[Markup]
    first_day: dt.date
    last_day: dt.date
    offices: int


def draw_calendar(marts: Connection) -> Calendar | None:
    """The latest months. An office is one bar with its empty days on top, so that size follows gaps and not days."""
    recent = f"fct_feed_days where period > (select max(period) from fct_feed_days) - interval {MONTHS} month"
    offices = records(
        marts,
        f"""
        select end_office, '{RECEIVED}' as status, min(usage_date) as first_day, max(usage_date) as last_day
        from {recent} group by end_office order by count(*) filter (where is_missing) desc, end_office""",
    )
    if not offices:
        return None
    gaps = records(
        marts,
        f"""
        select end_office, shade as status, min(usage_date) as first_day, max(usage_date) as last_day
        from (
            select end_office, usage_date,
                case when is_estimated then '{ESTIMATED}' when is_missing then '{MISSING}' else '{QUIET}' end as shade,
                usage_date - row_number() over (partition by end_office, shade order by usage_date)::integer as run
            from {recent} and status != 'received'
        )
        group by end_office, shade, run order by all""",
    )
    start = min(office["first_day"] for office in offices).replace(day=1)
    end = max(office["last_day"] for office in offices)
    days = [start + dt.timedelta(day) for day in range((end - start).days + 1)]
    ticks = {place: short_date(day) for place, day in enumerate(days) if day.day in (1, 15)}
    stretches = [
        {
            "office": row["end_office"],
            "status": row["status"],
            "first": (row["first_day"] - start).days,
            "after": (row["last_day"] - start).days + 1,
        }
        for row in offices + gaps
    ]
    names = [office["end_office"] for office in offices[:MOST_OFFICES]]
    groups = [names[first : first + OFFICES_A_CHART] for first in range(0, len(names), OFFICES_A_CHART)]
    drawings = [
        charts.feed_calendar(group, [each for each in stretches if each["office"] in group], max(len(days), 31), ticks)
        for group in groups
    ]
    return Calendar(drawings, start, end, len(offices))
