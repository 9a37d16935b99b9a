"""Finds the start, answer and end times among a file's fields."""

import re
from collections.abc import Iterator
from statistics import median
from typing import NamedTuple

from tollbook.intake.calls.fields import EPOCHS, NO_TIME, Clock, Field, Sample, mostly
from tollbook.intake.calls.headings import zone_in
from tollbook.intake.times import NO_DAY

_DAY = r"([a-z]{3,9},? )?(\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}|\d\d?[- ][a-z]{3,9}[- ]\d{2,4}|[a-z]{3,9}\.? \d\d?,? \d{4})"
_COMPACT_DAY = r"(20)?\d\d(0[1-9]|1[0-2])[0-3]\d|(0[1-9]|1[0-2])[0-3]\d(20)?\d\d"
_TIME_OF_DAY = r"[0-2]?\d:[0-5]\d(:[0-5]\d([.,]\d+)?)? ?([ap]m)?( ?[a-z]{1,4}| ?[-+][\d:]+)?"
_COMPACT_TIME = r"([01]\d|2[0-3])[0-5]\d[0-5]\d"
_COULD_BE_TIME = re.compile(r".*\d:\d\d.*|20\d{6}[-_ T]?\d{6}.*|.*\d[- ]\d\d\.\d\d\.\d\d.*")
_HAS_FIGURES = re.compile(r"\d[-/.: ,]+\d|^\d{6}|\d-\w{3}-\d|\d \w+ \d")
_PATTERNS = (
    "%Y%m%d %H%M%S", "%Y%m%d %H:%M:%S", "%m%d%y %H%M%S", "%y%m%d %H%M%S", "%m%d%Y %H%M%S", "%Y%m%d-%H%M%S",
    "%Y%m%d_%H%M%S", "%Y-%m-%d-%H:%M:%S", "%Y-%m-%d-%H.%M.%S", "%Y-%m-%d %H%M%S", "%m/%d/%Y %H%M%S",
    "%Y.%m.%d %H:%M:%S", "%d.%m.%Y %H:%M:%S", "%d.%m.%Y %H:%M", "%H:%M:%S %m/%d/%Y",
)  # fmt: skip
_HOUR_MS = 3_600_000


class Clocks(NamedTuple):
    start: Clock | None = None
    answer: Clock | None = None
    end: Clock | None = None
    others: tuple[Clock, ...] = ()
    """Times that are none of the three, or the same as one of them in another spelling."""


def find_clocks(sample: Sample, mapped: Clocks, time_format: str | None) -> Clocks:
    """Those that the source maps are kept. The others are told by their headings, and else by their order in time."""
    every = list(_clocks(sample, time_format))
    # A flag may name a field before the source has its time_format.
    spelled = {} if time_format else {clock.fields: clock for clock in every if clock.is_epoch}
    start, answer, end = (
        clock and spelled.get(clock.fields, clock) for clock in (mapped.start, mapped.answer, mapped.end)
    )
    used = {clock.fields[-1] for clock in (start, answer, end) if clock}
    found = [clock for clock in every if clock.fields[-1] not in used]
    if start and not answer and start.rank("answer") is not None and start.rank("start") != 0:
        answer = start
    unnamed = [clock for clock in found if not _role(clock)]
    start = start or _named(found, "start") or (None if _named(found, "answer") else _named(found, "created"))
    ends = [clock for clock in every if _role(clock) == "end"]
    # Times with a zone and times with none cannot be compared, and the answer and the end matter most.
    if not mapped.start and ends and _named(every, "answer") and not any(_is_comparable(one, start) for one in ends):
        start = _named([clock for clock in found if _is_comparable(clock, ends[0])], "start")
    answer = answer or _named([clock for clock in found if _is_comparable(clock, start)], "answer")
    end = end or _named([clock for clock in found if _is_comparable(clock, start or answer)], "end")
    if answer and (not start or (start.rank("start") == 2 and not mapped.start and not _precedes(start, answer))):
        created = _named(found, "created")
        start = created if created and not all(answer.texts) and _precedes(created, answer) else answer
    if not sample.has_header or not start:
        start, answer, end = _by_order(Clocks(start, answer, end), unnamed)
    return Clocks(start, answer, end, tuple(clock for clock in found if clock not in (start, answer, end)))


def _role(clock: Clock) -> str | None:
    """The time of day's heading decides, since its date may be shared."""
    for each in reversed(clock.fields):
        for meaning in ("end", "answer", "start", "created"):
            if meaning in each.meanings and (each.meanings[meaning] < 2 or each is clock.fields[0]):
                return meaning
    return "start" if clock.rank("start") is not None else None


def _named(clocks: list[Clock], meaning: str) -> Clock | None:
    """Of a time given twice, the one that shows its zone."""

    def order(clock: Clock) -> tuple[int, bool, bool]:
        has_zone = clock.has_offsets or any(zone_in(each.heading) for each in clock.fields)
        return clock.rank(meaning) or 0, not clock.has_seconds, not has_zone

    return min((clock for clock in clocks if _role(clock) == meaning), key=order, default=None)


def _is_comparable(clock: Clock, other: Clock | None) -> bool:
    return other is None or clock.has_offsets == other.has_offsets


def _precedes(first: Clock, last: Clock) -> bool:
    return mostly(-1000 <= span < 86_400_000 for span in first.until(last) if span is not None)


def _by_order(known: Clocks, clocks: list[Clock]) -> tuple[Clock | None, Clock | None, Clock | None]:
    start, answer, end, _ = known
    # An epoch with no heading, beside a written time, is as likely to be an id.
    clocks = [clock for clock in clocks if not clock.is_epoch] or ([] if start and not start.is_epoch else clocks)
    if not start:
        full = [clock for clock in clocks if mostly(clock.texts)] or clocks
        start = next((one for one in full if all(_precedes(one, other) for other in full)), next(iter(full), None))
    if not start or (answer and end):
        return start, answer, end
    later = [clock for clock in clocks if clock is not start and _is_comparable(clock, start)]
    later = [clock for clock in later if _precedes(start, clock) and any(start.until(clock))] if later else []
    ends = [clock for clock in later if all(_precedes(other, clock) for other in later)]
    end = end or next((clock for clock in reversed(ends) if all(clock.texts) or len(later) > 1), None)
    earlier = [clock for clock in later if clock is not end and (not end or _is_answer(start, clock, end))]
    # Of a ringing time and an answer time, the answer is the later.
    return start, answer or max(earlier, key=lambda clock: _typical(start.until(clock)), default=None), end


def _is_answer(start: Clock, clock: Clock, end: Clock) -> bool:
    return (
        _precedes(clock, end)
        and _typical(start.until(clock)) < 120_000
        and max(filter(None, clock.until(end)), default=0) > 1000
    )


def _typical(spans: list[int | None]) -> float:
    return median([span for span in spans if span is not None] or [0])


def _clocks(sample: Sample, time_format: str | None) -> Iterator[Clock]:
    days, times = [], []
    for each in sample.fields:
        first = next((text for text in each.cells if text and not NO_TIME.fullmatch(text)), "")
        if not _HAS_FIGURES.search(first):
            continue
        is_named = each.means("start", "answer", "end", "created")
        if len(first) > 45 or each.means("call_id", "connection_id", "calling_number", "called_number"):
            continue
        if epoch := next((name for name, way in EPOCHS.items() if re.fullmatch(way, first)), None):
            clock = sample.clock((each,), epoch)
            if (is_named or not each.heading or "epoch" in each.heading.lower()) and clock.is_readable:
                yield clock
        elif re.fullmatch(_TIME_OF_DAY, re.sub(NO_DAY, "", first), re.IGNORECASE):
            times += [each] * (is_named or not each.means("talk", "length", "billed", "total", "ring", "other_length"))
        elif re.fullmatch(_DAY, first, re.IGNORECASE) or (":00" in first and each.is_midnight):
            days.append(each)
        elif _COULD_BE_TIME.fullmatch(first):
            yield from _readable(sample, (each,), time_format)
        elif (is_named or not each.heading) and len(first) in (6, 8) and first.isdecimal():
            is_time = each.holds(_COMPACT_TIME) and (
                re.search("(?i)time|tm$", each.heading) or (days and not each.heading)
            )
            times += [each] * bool(is_time)
            days += [each] * (not is_time and each.holds(_COMPACT_DAY))
    joined = list(_joined(sample, days, times, time_format))
    yield from joined
    for day in days:
        if day.is_midnight and not any(day in clock.fields for clock in joined):
            yield from _readable(sample, (day,), time_format)


def _joined(sample: Sample, days: list[Field], times: list[Field], time_format: str | None) -> Iterator[Clock]:
    first = None
    for time in times if days else ():
        before = [day for day in days if day.position < time.position]
        alike = [
            day
            for day in days
            if any(day.meanings.get(role) == time.meanings.get(role) == 0 for role in ("start", "answer", "end"))
        ]
        for clock in _readable(sample, ((alike or before[-1:] or days)[0], time), time_format):
            # A duration looks like a time of day, but does not follow the start closely.
            spans = [abs(span) for span in first.until(clock) if span is not None] if first else [0]
            if mostly(span < 4 * _HOUR_MS for span in spans) and (time.heading or median(spans) < _HOUR_MS):
                first = first or clock
                yield clock


def _readable(sample: Sample, fields: tuple[Field, ...], time_format: str | None) -> Iterator[Clock]:
    given = [time_format] if time_format and time_format not in EPOCHS else []
    clocks = (sample.clock(fields, way) for way in (*given, None, "day_first", *_PATTERNS))
    if clock := next((clock for clock in clocks if clock.is_readable), None):
        yield clock
