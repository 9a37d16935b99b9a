"""Tests the unit of a duration against its heading, the call's times, and its rate and charge."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import product
from statistics import median

from tollbook.intake import values
from tollbook.intake.calls.choices import Choice, ask, setting
from tollbook.intake.calls.fields import Field, mostly
from tollbook.intake.calls.headings import unit_in
from tollbook.intake.calls.packing import packed_by_shape, packed_unit
from tollbook.intake.calls.reading import Reading

MILLISECONDS_IN = {unit: float(size) for unit, size in values.MILLISECONDS_IN.items()}
_NUMBER = r"[\d.,]+"
_UNITS = f"The units are {', '.join([*MILLISECONDS_IN, *values.PACKED])}."
SHORTEST_TYPICAL, LONGEST_TYPICAL = 3, 4000
"""In seconds. A unit that puts the typical call outside these is absurd."""


def duration_unit(reading: Reading) -> Iterator[Choice]:
    duration = reading.field("duration_seconds")
    if not duration or reading.unit == values.IN_COLUMNS or not any(duration.lengths("days")):
        return
    shown = dict(packed_unit(reading, duration))
    is_open = not (reading.source.duration_unit or reading.has_preset)
    if is_open and not shown and _may_be_hours(reading, duration):
        text = f"Is {duration} in hours and minutes? The start has no seconds, and as m:ss most calls last only a few."
        yield ask(text, "--set", "duration_unit", "hh:mm", "For minutes and seconds: --set duration_unit=seconds")
    if not shown and (not duration.holds(_NUMBER) or reading.unit in values.PACKED):
        return
    shown = shown or dict(units_shown(reading, duration))
    if is_open and set(shown) <= {"minutes"} and (choice := packed_by_shape(duration)):
        yield choice
    elif len(shown) > 1:
        reasons = "; ".join(f"{unit}, as {why}" for unit, why in shown.items())
        yield ask(
            f"What is the unit of {duration}? It could be {reasons}.",
            "--set",
            "duration_unit",
            next(iter(shown)),
            _UNITS,
        )
    elif shown and reading.unit not in shown:
        ((unit, why),) = shown.items()
        ours, right = duration.lengths(reading.unit), duration.lengths(unit)
        wrong_ms = sum((ours[at] or 0) - (right[at] or 0) for at in reading.billed)
        yield Choice(
            f"{duration} is in {unit}: {why}.", (setting("duration_unit", unit),), fault="unit", wrong_ms=wrong_ms
        )
    elif shown:
        yield Choice(f"{duration} is in {reading.unit}: {shown[reading.unit]}.", is_of_unit=True)
    elif is_open:
        yield _by_size(reading, duration)


def _may_be_hours(reading: Reading, duration: Field) -> bool:
    start, lengths = reading.clocks.start, [length for length in duration.lengths() if length]
    if not start or start.has_seconds or not lengths or not duration.holds(r"\d\d?:\d\d"):
        return False
    return median(lengths) < 15_000


def units_shown(reading: Reading, duration: Field) -> Iterator[tuple[str, str]]:
    """Each unit that something shows, and what does."""
    said = (re.search(r"(?i)durations?(?: are| is)? in (\w+)", title) for title in reading.sample.titles)
    named = unit_in(duration.heading) or next((unit_in(found[1]) for found in said if found), None)
    named = named if named in MILLISECONDS_IN else None
    for unit, why in (_by_times(reading, duration, named), _by_charge(reading, duration), _by_twin(reading, duration)):
        if unit:
            yield unit, why
            if unit == named:
                return
            break
    if named:
        yield named, f"{'its heading' if unit_in(duration.heading) else 'the file'} says so"


def unit_of(reading: Reading, duration: Field) -> str:
    if duration is reading.field("duration_seconds"):
        return reading.unit
    return unit_in(duration.heading) or _by_times(reading, duration, None)[0] or "seconds"


def _figures(field: Field) -> list[float | None]:
    """Read in the largest unit, which loses the fewest decimals."""
    return [None if length is None else length / 86_400_000 for length in field.lengths("days")]


def _typical(field: Field) -> float:
    return median([value for value in _figures(field) if value] or [0])


def _by_times(reading: Reading, duration: Field, named: str | None) -> tuple[str | None, str]:
    start, answer, end, _ = reading.clocks
    if not start or not end or not duration.holds(_NUMBER):
        return None, ""
    # Times to the minute say little of a short call.
    shortest, slack = (0, 1500) if end.has_seconds else (120_000, 61_000)
    figures, usual = _figures(duration), named or "seconds"
    # Ringing, and rounding up to a minute, may explain a difference. Neither makes it a unit's worth.
    for margin, first in product((slack, 60_000 + slack), dict.fromkeys([answer or start, start])):
        spans = zip(figures, first.until(end), strict=True)
        pairs = [(value, span) for value, span in spans if value and span and span > shortest]
        why = f"it then fits the time from {first} to {end}"
        errors = {}
        for unit in (usual, *MILLISECONDS_IN):
            errors[unit] = [abs(value * MILLISECONDS_IN[unit] - span) for value, span in pairs]
            if not mostly(error <= margin for error in errors[unit]):
                del errors[unit]
            elif unit == usual:
                return usual, why
        if errors and (margin == slack or max(span for _, span in pairs) > 2 * margin):
            return min(errors, key=lambda unit: sum(errors[unit])), why
    return None, ""


def _money(field: Field) -> list[float | None]:
    def read(text: str) -> float | None:
        with suppress(ValueError):
            return abs(float(re.sub(r"[^\d.]", "", text.replace(",", "." * ("." not in text)))))
        return None

    scale = 100 if re.search("(?i)cents|¢", field.heading) else 1
    return [amount and amount / scale for amount in map(read, field.cells)]


def _by_charge(reading: Reading, duration: Field) -> tuple[str | None, str]:
    """A rate is for a minute unless its heading says otherwise."""
    for rate in reading.sample.meaning("rate"):
        per = 1000 if re.search("(?i)sec", rate.heading) else 60_000
        for charge in reading.sample.meaning("charge"):
            rows = zip(_figures(duration), _money(rate), _money(charge), charge.cells, strict=True)
            priced = [(value, price, paid, text) for value, price, paid, text in rows if value and price and paid]
            fitting = [
                unit
                for unit, size in MILLISECONDS_IN.items()
                if size <= 60_000
                # A rate in cents would pass for a duration in hundredths.
                and (unit != "hundredths" or _typical(duration) > 1000)
                and mostly(
                    abs(value * size / per * price - paid)
                    <= min(10.0 ** -len(text.partition(".")[2]), paid / 2) + paid / 50
                    for value, price, paid, text in priced
                )
            ]
            # Whole numbers at a tiny rate may be seconds at a rate for each.
            is_by_second = duration.holds(r"\d+") and priced and median(row[0] for row in priced) > 30
            if len(fitting) == 1 and not (
                fitting == ["minutes"] and is_by_second and "min" not in rate.heading.lower()
            ):
                return fitting[0], f"{charge} is then its {'seconds' if per == 1000 else 'minutes'} times {rate}"
    return None, ""


def _by_twin(reading: Reading, duration: Field) -> tuple[str | None, str]:
    for twin in reading.sample.fields:
        if twin is not duration and twin.means("talk", "length", "billed", "total") and twin.is_length:
            known = unit_in(twin.heading) or ("seconds" if twin.holds(r"\d+:\d\d:\d\d") else None)
            # A twin of no stated unit still shows what an absurd figure stands for, though it may be rounded up.
            is_guide = not known and SHORTEST_TYPICAL < _typical(twin) < LONGEST_TYPICAL < _typical(duration)
            known, slack = ("seconds", 60_000) if is_guide else (known, 0)
            pairs = [
                pair for pair in zip(_figures(duration), twin.lengths(known or "seconds"), strict=True) if all(pair)
            ]
            for unit, size in MILLISECONDS_IN.items() if known and not unit_in(duration.heading) else ():
                if mostly(
                    abs((value or 0) * size - (length or 0)) <= (length or 0) / 20 + slack for value, length in pairs
                ):
                    return unit, f"it then equals {twin}"
    return None, ""


def _by_size(reading: Reading, duration: Field) -> Choice:
    figures = [value for value in _figures(duration) if value]
    typical = median(figures)
    question = f"What is the unit of {duration}? As seconds, the typical call lasts"
    ways = ("milliseconds", "microseconds", "minutes", "hours", "days")
    sane = [unit for unit in ways if SHORTEST_TYPICAL <= typical * MILLISECONDS_IN[unit] / 1000 <= LONGEST_TYPICAL]
    if typical > LONGEST_TYPICAL:
        return ask(f"{question} {typical / 3600:,.1f} hours.", "--set", "duration_unit", next(iter(sane), None), _UNITS)
    exact = [unit for unit in sane if all(((ms or 0) + 5) % 1000 <= 10 for ms in duration.lengths(unit))]
    if exact == ["days"] and len(set(figures)) > 4:
        why = f"{duration} is in days, as a spreadsheet keeps times: each is then a whole number of seconds."
        return Choice(why, (setting("duration_unit", "days"),))
    is_fractional = sum(value % 1 > 0 for value in figures) * 2 > len(figures)
    if (is_fractional and typical < 15 and max(figures) < 120) or (
        len(figures) > 7 and typical < 10 and max(figures) < 45
    ):
        return ask(
            f"{question} only {typical:g} seconds.", "--set", "duration_unit", next(iter(exact + sane), None), _UNITS
        )
    return Choice(
        f"{duration} is in seconds, as nothing shows otherwise. If not: --set duration_unit=minutes", is_of_unit=True
    )
