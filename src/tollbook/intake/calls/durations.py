"""Chooses the column of chargeable time, and tests it for rounding."""

from collections.abc import Iterator, Mapping, Sequence

from tollbook.intake.answers import Answer
from tollbook.intake.calls.choices import Choice, ask, column, setting
from tollbook.intake.calls.fields import Field, mostly
from tollbook.intake.calls.reading import Reading
from tollbook.intake.calls.units import unit_of
from tollbook.intake.calls.witnesses import is_code

KINDS = ("talk", "length", "billed", "total", "other_length")
"""Of headings, the likeliest to be chargeable time first."""
_UNIT_ORDER = {"seconds": 0, "minutes": 2}
SLACK_MS = 1500
"""Times to the second, and a duration cut to the second, differ by up to this."""
OR_TIMES = "If no column has it, map answered_at and ended_at."

Lengths = Sequence[int | None]


def candidates(reading: Reading) -> list[Field]:
    times = {each for clock in (*reading.clocks[:3], *reading.clocks.others) if clock for each in clock.fields}
    fields = [each for each in reading.spare if each not in times]
    named = [each for each in fields if each.means(*KINDS) and each.is_length]
    own = [*named, *reading.mapped.get("duration_seconds", ())]
    if not all(each.is_of_part for each in own):
        named = [each for each in named if not each.is_of_part]
    if named or reading.has_preset or (reading.sample.has_header and reading.has("duration_seconds")):
        return sorted(named, key=lambda each: (_kind(each), _UNIT_ORDER.get(unit_of(reading, each), 1)))
    return [each for each in fields if not each.meanings and _could_be_length(each)]


def _kind(field: Field) -> int:
    return next((at for at, kind in enumerate(KINDS) if field.means(kind)), 1)


def _could_be_length(field: Field) -> bool:
    """By its values alone: it is no code, serial number, extension or price."""
    if field.holds(r"\d+:\d\d(:\d\d(\.\d+)?)?"):
        return True
    if not field.holds(r"\d{1,7}([.,]\d{1,3})?") or not field.is_length or is_code(field):
        return False
    figures = [length for length in field.lengths() if length is not None]
    low, high = min(figures), max(figures)
    return high >= 2000 and (
        len(figures) == 1 or high - low > max(high / 4, 1000 * len(figures) * (len(set(figures)) == len(figures)))
    )


def choose_duration(reading: Reading) -> Iterator[Choice]:
    if reading.has("duration_seconds", "ended_at", "event") or not reading.has("started_at"):
        return
    start, answer, end, _ = reading.clocks
    found = candidates(reading)
    if found and found[0].means(*KINDS):
        rivals = f", before {' and '.join(map(str, found[1:4]))}" * bool(found[1:])
        yield Choice(f"{found[0]} is the duration, by its heading{rivals}.", mapping_of(reading, found[0]))
    elif start and end and end.time_format == start.time_format:
        first = answer or start
        spans = dict(enumerate(first.until(end)))
        slack = SLACK_MS if end.has_seconds else 61_000
        if fitting := [each for each in found if equals(lengths_of(reading, each), spans, slack)]:
            yield Choice(
                f"{fitting[0]} is the duration: it fits the time from {first} to {end}.",
                mapping_of(reading, fitting[0]),
            )
        elif shorter := [each for each in found if not answer and is_talk_within(lengths_of(reading, each), spans)]:
            yield Choice(
                f"{shorter[0]} is the duration: it is a few rings short of {end}.", mapping_of(reading, shorter[0])
            )
        else:
            answers = (column("ended_at", end), *([column("answered_at", answer)] if answer else []))
            yield Choice(f"No column is a duration, so a call lasts from {first} to {end}.", answers)
    elif len(found) == 1 and not reading.sample.has_header:
        yield Choice(f"{found[0]} is the duration: no other field could be one.", mapping_of(reading, found[0]))
    elif len(found) == 2 and is_talk_within(found[1].lengths(), dict(enumerate(found[0].lengths()))):
        yield Choice(
            f"{found[1]} is the duration: it is a few rings short of {found[0]}.", mapping_of(reading, found[1])
        )
    elif not found and (kind := next((each for each in reading.spare if each.holds("start|stop")), None)):
        text = f"No column is a duration. Does a call last from its start row to its stop row, as {kind} marks them?"
        yield ask(text, "--column", "event", kind.name, "The two rows may be in different files.")
    else:
        could = f" It could be {' or '.join(map(str, found[:5]))}." if found else ""
        likely = found[0].name if len(found) == 1 else None
        yield ask(f"Which column has the chargeable time?{could}", "--column", "duration_seconds", likely, OR_TIMES)


def lengths_of(reading: Reading, field: Field) -> Lengths:
    return field.lengths(unit_of(reading, field))


def mapping_of(reading: Reading, field: Field) -> tuple[Answer, ...]:
    unit, is_first = unit_of(reading, field), not reading.has("duration_seconds", "ended_at")
    is_kept = is_first or unit == reading.unit
    return (column("duration_seconds", field), *([] if is_kept else [setting("duration_unit", unit)]))


def equals(lengths: Lengths, others: Mapping[int, int | None], slack: int = SLACK_MS) -> bool:
    return mostly(abs((lengths[at] or 0) - other) <= slack for at, other in others.items() if other)


def is_talk_within(lengths: Lengths, wholes: Mapping[int, int | None]) -> bool:
    pairs = [(lengths[at] or 0, whole) for at, whole in wholes.items() if whole]
    is_close = mostly(0 <= whole - length <= 60_000 for length, whole in pairs if length)
    return is_close and 2 * sum(length for length, _ in pairs) > sum(whole for length, whole in pairs if length)


def _is_rounded(billed: Mapping[int, int], raw: Lengths) -> bool:
    """Up to a billing increment, with perhaps a minimum for each call."""
    pairs = [(length, raw[at] or 0) for at, length in billed.items()]
    if not any(length - exact > SLACK_MS and exact % 6000 for length, exact in pairs):
        return False
    is_stepped = mostly(length % 6000 == 0 for length, _ in pairs) and mostly(
        0 <= length - exact < 60_000 for length, exact in pairs
    )
    has_minimum = any(all(length == max(exact, least) for length, exact in pairs) for least in (18_000, 30_000, 60_000))
    return has_minimum or (is_stepped and (len(pairs) > 2 or all(length % 60_000 == 0 for length, _ in pairs)))


def excess(billed: Mapping[int, int], right: Lengths) -> int:
    return sum(length - (right[at] or 0) for at, length in billed.items())


def rounding(reading: Reading) -> Iterator[Choice]:
    duration, billed = reading.field("duration_seconds"), reading.billed
    if not duration or not billed:
        return
    for raw in candidates(reading):
        if _is_rounded(billed, lengths := lengths_of(reading, raw)):
            why = f"{duration} is {raw} rounded up for each call. Only a month's total may be rounded."
            yield Choice(why, mapping_of(reading, raw), fault="rounding", wrong_ms=excess(billed, lengths))
            return
    start, answer, end, _ = reading.clocks
    if start and end and end.has_seconds and _is_rounded(billed, spans := (answer or start).until(end)):
        if not equals(start.until(end), billed) and (answers := mapping_of_times(reading)):
            why = f"{duration} is the time from {answer or start} to {end}, rounded up for each call."
            yield Choice(why, answers, fault="rounding", wrong_ms=excess(billed, spans))
    elif duration.means("billed") and len(billed) > 4 and all(length % 6000 == 0 for length in billed.values()):
        yield Choice(f"{duration} seems rounded up for each call. The file has nothing more exact, so ask for that.")


def mapping_of_times(reading: Reading) -> tuple[Answer, ...]:
    """Empty if one time_format cannot read them all."""
    start, answer, end, _ = reading.clocks
    if not start or not end or {end.time_format, (answer or end).time_format} != {start.time_format}:
        return ()
    times = (column("ended_at", end), *([column("answered_at", answer)] if answer else []))
    return (column("duration_seconds", None), *times)
