"""Chooses the column of chargeable time, and tests it for ringing and for rounding."""

from collections.abc import Iterator, Mapping, Sequence

from tollbook.intake.answers import Answer
from tollbook.intake.calls.choices import Choice, ask, column, setting
from tollbook.intake.calls.fields import Field, mostly
from tollbook.intake.calls.reading import Reading
from tollbook.intake.calls.statuses import is_code
from tollbook.intake.calls.units import unit_of

KINDS = ("talk", "length", "billed", "total", "other_length")
"""Of headings, the likeliest to be chargeable time first."""
SLACK_MS = 1500
"""Times to the second, and a duration cut to the second, differ by up to this."""
_OR_TIMES = "If no column has it, map answered_at and ended_at."

Lengths = Sequence[int | None]


def candidates(reading: Reading) -> list[Field]:
    times = {each for clock in (*reading.clocks[:3], *reading.clocks.others) if clock for each in clock.fields}
    fields = [each for each in reading.spare if each not in times]
    named = [each for each in fields if each.means(*KINDS) and each.is_length]
    if named or reading.has_preset or (reading.sample.has_header and reading.has("duration_seconds")):
        return sorted(named, key=lambda each: (_kind(each), unit_of(reading, each) == "minutes"))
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
        yield Choice(f"{found[0]} is the duration, by its heading{rivals}.", _mapping(reading, found[0]))
    elif start and end and end.time_format == start.time_format:
        first = answer or start
        spans = dict(enumerate(first.until(end)))
        slack = SLACK_MS if end.has_seconds else 61_000
        if fitting := [each for each in found if _equals(_lengths(reading, each), spans, slack)]:
            yield Choice(
                f"{fitting[0]} is the duration: it fits the time from {first} to {end}.", _mapping(reading, fitting[0])
            )
        elif shorter := [each for each in found if not answer and _is_talk_within(_lengths(reading, each), spans)]:
            yield Choice(
                f"{shorter[0]} is the duration: it is a few rings short of {end}.", _mapping(reading, shorter[0])
            )
        else:
            answers = (column("ended_at", end), *([column("answered_at", answer)] if answer else []))
            yield Choice(f"No column is a duration, so a call lasts from {first} to {end}.", answers)
    elif len(found) == 1 and not reading.sample.has_header:
        yield Choice(f"{found[0]} is the duration: no other field could be one.", _mapping(reading, found[0]))
    elif len(found) == 2 and _is_talk_within(found[1].lengths(), dict(enumerate(found[0].lengths()))):
        yield Choice(f"{found[1]} is the duration: it is a few rings short of {found[0]}.", _mapping(reading, found[1]))
    else:
        could = f" It could be {' or '.join(map(str, found[:5]))}." if found else ""
        likely = found[0].name if len(found) == 1 else None
        yield ask(f"Which column has the chargeable time?{could}", "--column", "duration_seconds", likely, _OR_TIMES)


def _lengths(reading: Reading, field: Field) -> Lengths:
    return field.lengths(unit_of(reading, field))


def _mapping(reading: Reading, field: Field) -> tuple[Answer, ...]:
    unit, is_first = unit_of(reading, field), not reading.has("duration_seconds", "ended_at")
    is_kept = is_first or unit == reading.unit
    return (column("duration_seconds", field), *([] if is_kept else [setting("duration_unit", unit)]))


def _equals(lengths: Lengths, others: Mapping[int, int | None], slack: int = SLACK_MS) -> bool:
    return mostly(abs((lengths[at] or 0) - other) <= slack for at, other in others.items() if other)


def _is_talk_within(lengths: Lengths, wholes: Mapping[int, int | None]) -> bool:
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


def _excess(billed: Mapping[int, int], right: Lengths) -> int:
    return sum(length - (right[at] or 0) for at, length in billed.items())


def rounding(reading: Reading) -> Iterator[Choice]:
    duration, billed = reading.field("duration_seconds"), reading.billed
    if not duration or not billed:
        return
    for raw in candidates(reading):
        # Talk time under a longer duration is the test of ringing's, unless the duration says that it is billed.
        if _is_rounded(billed, lengths := _lengths(reading, raw)):
            why = f"{duration} is {raw} rounded up for each call, and access minutes are rounded only in the month's total."
            yield Choice(why, _mapping(reading, raw), fault="rounding", wrong_ms=_excess(billed, lengths))
            return
    start, answer, end, _ = reading.clocks
    if start and end and end.has_seconds and _is_rounded(billed, spans := (answer or start).until(end)):
        if not _equals(start.until(end), billed) and (answers := _by_times(reading)):
            why = f"{duration} is the time from {answer or start} to {end}, rounded up for each call."
            yield Choice(why, answers, fault="rounding", wrong_ms=_excess(billed, spans))
    elif duration.means("billed") and len(billed) > 4 and all(length % 6000 == 0 for length in billed.values()):
        yield Choice(f"{duration} seems rounded up for each call. The file has nothing more exact, so ask for that.")


def _by_times(reading: Reading) -> tuple[Answer, ...]:
    """Empty if one time_format cannot read them all."""
    start, answer, end, _ = reading.clocks
    if not start or not end or {end.time_format, (answer or end).time_format} != {start.time_format}:
        return ()
    times = (column("ended_at", end), *([column("answered_at", answer)] if answer else []))
    return (column("duration_seconds", None), *times)


def ringing(reading: Reading) -> Iterator[Choice]:
    if reading.source.timed_from_seizure or not reading.billed:
        return
    start, answer, end, _ = reading.clocks
    if start and answer and end and end.has_seconds and any(talk := answer.until(end)):
        yield from _against_times(reading, start.until(end), talk)
    elif duration := reading.field("duration_seconds"):
        yield from _against_other_durations(reading, duration) or _against_ring_time(reading, duration)
    elif start and end and (talks := [each for each in candidates(reading) if each.means("talk")]):
        lengths = _lengths(reading, talks[0])
        if _excess(reading.billed, lengths) > SLACK_MS * len(reading.billed):
            why = f"The time from {start} to {end} includes ringing: {talks[0]} is shorter."
            yield Choice(why, _mapping(reading, talks[0]), fault="ringing", wrong_ms=_excess(reading.billed, lengths))


def _against_times(reading: Reading, whole: Lengths, talk: Lengths) -> Iterator[Choice]:
    (start, answer, end, _), duration = reading.clocks, reading.field("duration_seconds")
    billed = {at: length for at, length in reading.billed.items() if talk[at] is not None}
    # Minutes with one decimal place are exact only to six seconds.
    slack = 6000 if reading.unit == "minutes" else SLACK_MS
    rung = [at for at in billed if (whole[at] or 0) - (talk[at] or 0) > slack]
    ours, times = duration or f"The time from {start} to {end}", f"the time from {answer} to {end}"
    if mostly(abs(billed[at] - (whole[at] or 0)) < abs(billed[at] - (talk[at] or 0)) for at in rung) and _equals(
        whole, billed, slack
    ):
        exact = [each for each in candidates(reading) if _equals(_lengths(reading, each), dict(enumerate(talk)))]
        answers = _mapping(reading, exact[0]) if exact else _by_times(reading)
        why = f"{ours} includes ringing. The chargeable time is {exact[0] if exact else times}."
        wrong_ms = _excess(billed, talk)
        yield (
            Choice(why, answers, fault="ringing", wrong_ms=wrong_ms)
            if answers
            else ask(why, "--column", "duration_seconds", None)
        )
    elif duration and _equals(talk, billed, slack):
        yield Choice(f"{duration} has no ringing: it is {times}.")
    elif duration and billed:
        exact = [each for each in candidates(reading) if _equals(_lengths(reading, each), dict(enumerate(talk)))]
        if exact:
            why = f"{duration} is not {times}, and {exact[0]} is."
            yield Choice(why, _mapping(reading, exact[0]), fault="ringing", wrong_ms=_excess(billed, talk))
            return
        otherwise = f"To bill that time: {' '.join(map(str, _by_times(reading)))}" if _by_times(reading) else ""
        yield ask(
            f"{duration} is not {times}. Is it the chargeable time?",
            "--column",
            "duration_seconds",
            duration.name,
            otherwise,
        )


def _against_other_durations(reading: Reading, duration: Field) -> list[Choice]:
    billed = reading.billed
    for other in [each for each in candidates(reading) if each.means(*KINDS[:4]) or not duration.heading]:
        lengths, unit = _lengths(reading, other), unit_of(reading, other)
        slack = 6000 if "minutes" in (unit, reading.unit) else 1000
        shorter = [at for at, length in billed.items() if length - (lengths[at] or 0) >= slack]
        is_never_longer = mostly((lengths[at] or 0) - length < slack for at, length in billed.items())
        if not shorter or not other.heading:
            if not other.heading and shorter and _is_talk_within(lengths, billed):
                why = f"{duration} includes ringing: {other} is a few rings shorter."
                return [Choice(why, _mapping(reading, other), fault="ringing", wrong_ms=_excess(billed, lengths))]
            continue
        # A call that is free to the subscriber has no billed time, and is still access usage.
        is_free = other.means("billed") and not other.means("talk") and not any(lengths[at] for at in shorter)
        if is_free and reading.has("answered"):
            continue
        is_talk = other.means("talk", "billed") or duration.means("total")
        if is_talk and is_never_longer and not is_free and not duration.means("talk"):
            why = f"{duration} includes ringing: {other} is shorter."
            return [Choice(why, _mapping(reading, other), fault="ringing", wrong_ms=_excess(billed, lengths))]
        if (
            not duration.means("talk")
            and (len(shorter) * 10 > len(billed))
            and not _equals(lengths, billed, 60_000 * (unit == "minutes") + SLACK_MS)
        ):
            text = f"Which is the chargeable time, {duration} or {other}? They differ, and nothing shows why."
            return [ask(text, "--column", "duration_seconds", None, _OR_TIMES)]
    return []


def _against_ring_time(reading: Reading, duration: Field) -> Iterator[Choice]:
    (start, answer, end, _), billed = reading.clocks, reading.billed
    if duration.means("talk", "billed") or reading.has("ring_seconds"):
        return
    wholes = start.until(end) if start and end and end.has_seconds else None
    silent = {at: length for at, length in reading.lengths.items() if length and at not in billed}
    for ring in reading.sample.meaning("ring"):
        rings = ring.lengths(reading.unit)
        if not ring.is_length or not any(rings[at] for at in billed):
            continue
        if any(length < (rings[at] or 0) - SLACK_MS for at, length in reading.lengths.items()):
            return
        if wholes and not _equals(wholes, billed):
            return
        equal = [at for at, length in reading.lengths.items() if length and length == rings[at]]
        if wholes or equal or duration.means("total"):
            wrong_ms = sum(rings[at] or 0 for at in billed)
            yield Choice(
                f"{duration} includes {ring}.", (column("ring_seconds", ring),), fault="ringing", wrong_ms=wrong_ms
            )
        else:
            otherwise = "If it does not: --set ring_seconds=0"
            yield ask(
                f"Does {duration} include {ring}, which is not chargeable?",
                "--column",
                "ring_seconds",
                ring.name,
                otherwise,
            )
        return
    if silent and start and answer and any(start.until(answer)):
        text = f"{duration} counts the ringing of unanswered calls, so it may include that of answered ones. Is it chargeable?"
        yield ask(
            text, "--column", "duration_seconds", duration.name, "If not, export the end time or the talk time too."
        )
    elif silent:
        yield Choice(
            f"{duration} counts the ringing of unanswered calls. Nothing shows whether answered calls have theirs."
        )
    elif (
        wholes
        and any(length > (wholes[at] or 0) + SLACK_MS for at, length in billed.items())
        and not mostly(length <= (wholes[at] or 0) + SLACK_MS for at, length in billed.items())
    ):
        text = f"{duration} is longer than the time from {start} to {end}. Is it the chargeable time?"
        yield ask(text, "--column", "duration_seconds", duration.name, _OR_TIMES)
