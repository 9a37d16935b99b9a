"""Tests the time zone against a heading, a zone column, or the same time given in UTC."""

import datetime as dt
import re
from collections.abc import Iterator
from contextlib import suppress
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from tollbook.intake.calls.choices import Choice, ask, column, setting
from tollbook.intake.calls.fields import Clock, Field, mostly
from tollbook.intake.calls.headings import zone_in
from tollbook.intake.calls.reading import Reading
from tollbook.intake.times import read_zone

_LIKELY_ZONES = (
    "UTC", "America/New_York", "America/Chicago", "America/Denver", "America/Los_Angeles", "America/Anchorage",
    "Asia/Kolkata", *(f"Etc/GMT{hours:+}" for hours in range(-14, 13)),
)  # fmt: skip
_QUARTER_HOUR = 900_000


def time_zone(reading: Reading) -> Iterator[Choice]:
    start = reading.clock("started_at")
    if not start or start.has_offsets or reading.has("time_zone") or not any(start.moments):
        return
    written = {at: moment.written for at, moment in enumerate(start.moments) if moment}
    for offsets, why, zone, field in _offsets_shown(reading, start, written):
        taken = [reading.source.timezone] if reading.source.timezone else reading.context.company.timezones
        if any(_fits(each, written, offsets) for each in taken):
            return
        zone = zone or next((each for each in _LIKELY_ZONES if _fits(each, written, offsets)), None)
        if zone or field:
            billed_in = next(filter(None, map(_zone, reading.context.company.timezones)), dt.UTC)
            as_read = _zone(taken[0]) if taken else None
            moved = [
                reading.billed.get(at, 0)
                for at, offset in offsets.items()
                if written[at].replace(tzinfo=dt.timezone(dt.timedelta(minutes=offset))).astimezone(billed_in).month
                != written[at].replace(tzinfo=as_read or billed_in).astimezone(billed_in).month
            ]
            answer = column("time_zone", field) if field else setting("timezone", str(zone))
            # An id is no promise of a time, so a run reports it only where a call changes its month.
            is_sure = "id" not in why.split() or any(moved)
            # The sign in such a zone's name is the reverse of the usual one.
            usual = f" (UTC{-int(zone[7:]):+})" if zone and zone.startswith("Etc/GMT") else ""
            text = f"The times are in {'the zone that' if field else f'{zone}{usual}:'} {why}."
            yield Choice(text, (answer,), fault="time_zone" * is_sure, wrong_ms=sum(moved))
        return
    for each in reading.spare if not reading.source.timezone else ():
        if each.means("zone") and (each.holds(r"[-+]\d+") or re.search("(?i)time|tz|utc|gmt", each.heading)):
            text = f"In which time zone are its times? {each} does not show that beyond doubt."
            otherwise = (
                "Or name it with --column time_zone=THEIRS, and translate it, as in --value time_zone:-300=-05:00"
            )
            yield ask(text, "--set", "timezone", None, otherwise, "time_zone")
            return


def _offsets_shown(
    reading: Reading, start: Clock, written: dict[int, dt.datetime]
) -> Iterator[tuple[dict[int, int], str, str | None, Field | None]]:
    """Each sign of the times' offsets from UTC: the minutes by row, why, and the zone or the field that names it."""
    for each in start.fields:
        if (name := zone_in(each.heading)) and _zone(name):
            yield {at: _offset(name, time) for at, time in written.items()}, f"{each} says so", name, None
    for title in reading.sample.titles:
        said = re.search(r"(?i)(?:time ?zone|\b(?:times|timestamps|dates)\b)(.*)", title)
        if said and (name := zone_in(said[1])) and _zone(name):
            yield {at: _offset(name, time) for at, time in written.items()}, "the file says so", name, None
    for each in reading.spare:
        if each.means("zone") or (not each.heading and each.holds(r"utc|gmt|[ecmp][sd]t|[a-z]+/[a-z_]+")):
            zones = {
                word: read_zone(word) for word in each.words if not word.isdecimal() or "offset" in each.heading.lower()
            }
            rows = {at: zone for at in written if (zone := zones.get(each.cells[at])) is not None}
            if len(rows) >= 0.8 * len(written) and not any(zones[word] is None for word in each.matching(r"[-+]\d+")):
                offsets = {
                    at: zone if isinstance(zone, int) else _offset(zone, written[at]) for at, zone in rows.items()
                }
                yield offsets, f"{each} names", None, each
    ids = [each for each in map(reading.field, ("call_id", "connection_id")) if each and each.holds(r"1\d{9}\.\d+")]
    stamps = [(reading.sample.clock((each,), "epoch"), f"the id in {each} begins with the time in UTC") for each in ids]
    stamps[:0] = [
        (clock, f"{clock} has the same time in UTC")
        for clock in reading.clocks.others
        if clock.has_offsets or any(zone_in(each.heading) == "UTC" for each in clock.fields)
    ]
    for clock, why in stamps:
        spans = {at: span for at, span in enumerate(clock.until(start)) if span is not None}
        quarters = {at: round(span / _QUARTER_HOUR) for at, span in spans.items()}
        is_near = mostly(abs(spans[at] - count * _QUARTER_HOUR) < 90_000 for at, count in quarters.items())
        if is_near and max(map(abs, quarters.values())) <= 56 and len(set(quarters.values())) <= 2:
            yield {at: 15 * count for at, count in quarters.items()}, why, None, None


def _zone(name: str) -> ZoneInfo | None:
    with suppress(ZoneInfoNotFoundError, ValueError, OSError):
        return ZoneInfo(name)
    return None


def _offset(name: str, written: dt.datetime) -> int:
    return (written.replace(tzinfo=_zone(name)).utcoffset() or dt.timedelta()) // dt.timedelta(minutes=1)


def _fits(name: str, written: dict[int, dt.datetime], offsets: dict[int, int]) -> bool:
    return bool(_zone(name)) and mostly(_offset(name, written[at]) == offset for at, offset in offsets.items())
