"""Offsets from UTC as rows, so that SQL converts times by a join: fast, and alike on every engine and machine."""

import datetime as dt
from collections.abc import Iterable, Iterator
from zoneinfo import ZoneInfo

from tollbook.sql import Record

UTC_OFFSETS = {
    "timezone": "varchar",
    "offset_date": "date",
    "offset_before": "integer",
    "offset_after": "integer",
    "changes_at_utc": "timestamp",
    "changes_at_local": "timestamp",
    "is_on_calls": "boolean",
}


def utc_offsets(offices: Iterable[str], on_calls: set[str], days: set[dt.date]) -> Iterator[Record]:
    """Each row holds for any time on its date, local or UTC. The first two arguments are time zones."""
    dates = sorted({day + dt.timedelta(shift) for day in days for shift in (-1, 0, 1)})
    for name in sorted({"UTC", *offices, *on_calls}):
        zone = ZoneInfo(name)
        for date in dates:
            start = dt.datetime.combine(date - dt.timedelta(1), dt.time())
            end = start + dt.timedelta(3)
            before, after = _offset(zone, start), _offset(zone, end)
            change = _change_between(zone, start, end) if before != after else start
            yield {
                "timezone": name,
                "offset_date": date,
                "offset_before": before,
                "offset_after": after,
                "changes_at_utc": change,
                "changes_at_local": change + dt.timedelta(seconds=max(before, after)),
                "is_on_calls": name in on_calls,
            }


def _offset(zone: ZoneInfo, utc: dt.datetime) -> int:
    local = utc.replace(tzinfo=dt.UTC).astimezone(zone).replace(tzinfo=None)
    return int((local - utc).total_seconds())


def _change_between(zone: ZoneInfo, start: dt.datetime, end: dt.datetime) -> dt.datetime:
    while (seconds := int((end - start).total_seconds())) > 1:
        middle = start + dt.timedelta(seconds=seconds // 2)
        start, end = (middle, end) if _offset(zone, middle) == _offset(zone, start) else (start, middle)
    return end
