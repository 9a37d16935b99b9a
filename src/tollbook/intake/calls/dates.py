"""Tests which of the day and the month comes first, and the time zone."""

import datetime as dt
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import pairwise
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from tollbook.intake.calls.choices import Choice, ask, column, setting
from tollbook.intake.calls.fields import EPOCHS, Clock, Field, mostly
from tollbook.intake.calls.headings import zone_in
from tollbook.intake.calls.reading import Reading
from tollbook.intake.times import read_zone

DATE = re.compile(r"(?<![\d/.-])(\d\d?)([-/.])(\d\d?)\2(20\d\d|\d\d)(?![\d/.-])")
ORDERS = {True: "day_first", False: "month_first"}
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_LIKELY_ZONES = (
    "UTC", "America/New_York", "America/Chicago", "America/Denver", "America/Los_Angeles", "America/Anchorage",
    "Asia/Kolkata", *(f"Etc/GMT{hours:+}" for hours in range(-14, 13)),
)  # fmt: skip
_QUARTER_HOUR = 900_000

Date = tuple[int, int, int]
"""Its first figure, its second and its year."""


def day_and_month(reading: Reading) -> Iterator[Choice]:
    start, given = reading.clock("started_at"), reading.source.time_format or ""
    if not start or given in EPOCHS or not (dates := _dates(start.texts)):
        return
    is_day_first = given == "day_first" or 0 <= given.find("%d") < given.find("%m")
    verdict, why = _order_shown(reading, start, dates)
    if verdict is None:
        if why and not given:
            yield ask(
                f"Is the day or the month first in {start}? {why}",
                "--set",
                "time_format",
                "day_first",
                "Or month_first.",
            )
        elif not given:
            yield Choice(
                f"The month is first in {start}, as nothing shows otherwise. If not: --set time_format=day_first"
            )
    elif verdict != is_day_first:
        swapped = given.replace("%d", "%\0").replace("%m", "%d").replace("%\0", "%m")
        moved = [length for at, length in reading.billed.items() for a, b, _ in _dates([start.texts[at]]) if a != b]
        yield Choice(
            f"The {'day' if verdict else 'month'} is first in {start}: {why}.",
            (setting("time_format", swapped if "%" in given else ORDERS[verdict]),),
            fault="date_order",
            wrong_ms=sum(moved),
        )


def _dates(texts: Sequence[str]) -> list[Date]:
    days = dict.fromkeys(text.partition(" ")[0] for text in texts)
    return [(int(found[1]), int(found[3]), int(found[4]) % 100) for found in map(DATE.match, days) if found]


def _order_shown(reading: Reading, start: Clock, dates: list[Date]) -> tuple[bool | None, str]:
    """Whether the day is first, and why. With no verdict, any reason is one to ask."""
    if (verdict := _by_size(dates)) is not None:
        return verdict, "that figure goes above 12"
    for other in reading.clocks.others:
        pairs = [(_dates([text]), moment) for text, moment in zip(start.texts, other.moments, strict=True)]
        months = [(date[0], moment.written.month) for date, moment in pairs if date and moment]
        fits = [mostly(date[at] == month for date, month in months) for at in (0, 1)]
        if not _dates(other.texts) and fits[0] != fits[1]:
            return fits[1], f"{other} has the same month"
    more = _dates(reading.context.more_dates())
    if (verdict := _by_size(more)) is not None:
        return verdict, "that figure goes above 12 later in the file, or in its source's other files"
    by_name, by_rows = _by_name(reading.context.file_name, dates), _by_rows(dates)
    by_rows = _by_rows(list(dict.fromkeys(dates + more)), is_ordered=False) if by_rows is None else by_rows
    if by_name is not None and by_rows == (not by_name):
        return None, "The file's name suggests one, and the order of its rows the other."
    if by_name is not None:
        return by_name, "the file's name has the month"
    if by_rows is not None:
        return by_rows, "read the other way, the calls jump from month to month"
    if len({second for _, second, _ in dates}) < len({first for first, _, _ in dates}):
        return None, "No figure goes above 12, and read month first the calls are a month or more apart."
    if any(re.match(r"\d\d?\.", text) for text in start.texts[:5]):
        return True, "dates with points are written so"
    return None, ""


def _by_size(dates: list[Date]) -> bool | None:
    first, second = (sum(12 < date[at] <= 31 and date[1 - at] <= 12 for date in dates) for at in (0, 1))
    return None if first == second else first > second


def _by_name(name: str, dates: list[Date]) -> bool | None:
    name = name.lower()
    months = {int(month) for month in re.findall(r"(?<!\d)20\d\d[-_./]?(0[1-9]|1[0-2])", name)}
    months |= {int(month) for month in re.findall(r"(?<![-_.\d])[-_.]?(0[1-9]|1[0-2])[-_.]20\d\d(?!\d)", name)}
    spelled = re.findall(rf"(?<![a-z])({'|'.join(_MONTHS)})(?:r?uary|ch|il|[ey]|ust|t|(?:t?em|o)ber)?(?![a-z])", name)
    months |= {_MONTHS.index(month) + 1 for month in spelled}
    # An export is often named after the day on which it was made, in the next month.
    near = months | {(month - 2) % 12 + 1 for month in months}
    fits = [all(date[at] in near for date in dates) and any(date[at] in months for date in dates) for at in (0, 1)]
    is_other_near = all(date[fits[0]] in near for date in dates)
    return fits[1] if fits[0] != fits[1] and (len(dates) > 1 or not is_other_near) else None


def _by_rows(dates: list[Date], is_ordered: bool = True) -> bool | None:
    """A file covers a run of days. Read the wrong way, they are months apart or out of order."""
    if len(dates) < 3:
        return None
    days = [[year * 372 + date[at] * 31 + date[1 - at] for *date, year in dates] for at in (0, 1)]
    in_order = [is_ordered and len({a < b for a, b in pairwise(each)}) == 1 for each in days]
    if in_order[0] != in_order[1] and len(dates) > 4:
        return in_order[1]
    gaps = [sorted(b - a for a, b in pairwise(sorted(each)))[(len(each) - 2) // 2] for each in days]
    spans = [max(each) - min(each) for each in days]
    return spans[1] < spans[0] if max(gaps) > 3 * min(gaps) or max(spans) > 4 * min(spans) else None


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
            text = f"The times are in {'the zone that' if field else f'{zone}:'} {why}."
            yield Choice(text, (answer,), fault="time_zone" * is_sure, wrong_ms=sum(moved))
        return


def _offsets_shown(
    reading: Reading, start: Clock, written: dict[int, dt.datetime]
) -> Iterator[tuple[dict[int, int], str, str | None, Field | None]]:
    """Each sign of the times' offsets from UTC: the minutes by row, why, and the zone or the field that names it."""
    for each in start.fields:
        if (name := zone_in(each.heading)) and _zone(name):
            yield {at: _offset(name, time) for at, time in written.items()}, f"{each} says so", name, None
    for each in reading.spare:
        if each.means("zone") or (not each.heading and each.holds(r"utc|gmt|[ecmp][sd]t|[a-z]+/[a-z_]+")):
            zones = {word: read_zone(word) for word in each.words if not word.isdecimal()}
            rows = {at: zone for at in written if (zone := zones.get(each.cells[at])) is not None}
            if len(rows) >= 0.8 * len(written):
                offsets = {
                    at: zone if isinstance(zone, int) else _offset(zone, written[at]) for at, zone in rows.items()
                }
                yield offsets, f"{each} names", None, each
    ids = [
        each for name in ("call_id", "connection_id") if (each := reading.field(name)) and each.holds(r"1\d{9}\.\d+")
    ]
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
