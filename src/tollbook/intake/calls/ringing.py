"""Tests whether a call's seconds include its ringing, which is not chargeable."""

from collections.abc import Iterator

from tollbook.intake.calls.choices import Choice, ask, column
from tollbook.intake.calls.durations import (
    KINDS,
    OR_TIMES,
    SLACK_MS,
    Lengths,
    candidates,
    equals,
    excess,
    is_talk_within,
    lengths_of,
    mapping_of,
    mapping_of_times,
)
from tollbook.intake.calls.fields import Field, mostly
from tollbook.intake.calls.reading import Reading
from tollbook.intake.calls.units import unit_of

LONGEST_RING_MS = 300_000
TENTH_OF_MINUTE_MS = 6000


def ringing(reading: Reading) -> Iterator[Choice]:
    if reading.source.timed_from_seizure or not reading.billed:
        return
    (start, answer, end, _), duration = reading.clocks, reading.field("duration_seconds")
    wholes = start.until(end) if start and end and end.has_seconds else None
    if wholes and answer and end and any(talk := answer.until(end)):
        choice = _against_times(reading, duration, wholes, talk)
    else:
        ours = str(duration or f"The time from {start} to {end}")
        choice = _against_durations(reading, duration, ours) or _against_ring_time(reading, duration, ours, wholes)
        choice = choice or (_against_the_rest(reading, duration, wholes) if duration else None)
    yield from filter(None, [choice])


def _confirm(why: str, duration: Field | None, otherwise: str = OR_TIMES) -> Choice:
    likely = duration.name if duration else None
    return ask(f"{why} Which is the chargeable time?", "--column", "duration_seconds", likely, otherwise)


def _against_times(reading: Reading, duration: Field | None, whole: Lengths, talk: Lengths) -> Choice | None:
    start, answer, end, _ = reading.clocks
    billed = {at: length for at, length in reading.billed.items() if talk[at] is not None}
    slack = TENTH_OF_MINUTE_MS if reading.unit == "minutes" else SLACK_MS
    rung = [(billed[at], whole[at] or 0, talk[at] or 0) for at in billed if (whole[at] or 0) - (talk[at] or 0) > slack]
    has_ringing = mostly(abs(ours - long) < abs(ours - short) for ours, long, short in rung)
    has_ringing = has_ringing and equals(whole, billed, slack)
    ours, times = duration or f"The time from {start} to {end}", f"the time from {answer} to {end}"
    if not billed or (not has_ringing and equals(talk, billed, slack)):
        return Choice(f"{duration} has no ringing: it is {times}.") if duration and billed else None
    why = f"{ours} includes ringing." if has_ringing else f"{ours} is not {times}."
    exact = next(
        (each for each in candidates(reading) if equals(lengths_of(reading, each), dict(enumerate(talk)))), None
    )
    answers = mapping_of(reading, exact) if exact else mapping_of_times(reading)
    if exact or (has_ringing and answers):
        why += f" The chargeable time is {exact or times}."
        return Choice(why, answers, fault="ringing", wrong_ms=excess(billed, talk))
    otherwise = f"To bill that time: {' '.join(map(str, answers))}" if answers else ""
    return _confirm(why, None if has_ringing else duration, otherwise)


def _against_durations(reading: Reading, duration: Field | None, ours: str) -> Choice | None:
    billed = reading.billed
    if (duration and duration.means("talk")) or (reading.has("ring_seconds") and reading.sample.meaning("hold")):
        return None
    for other in candidates(reading):
        lengths, is_coarse = lengths_of(reading, other), "minutes" in (unit_of(reading, other), reading.unit)
        slack = TENTH_OF_MINUTE_MS if is_coarse else SLACK_MS
        # Cutting to the second takes off less than one, so a time that is a whole second shorter leaves out a ring.
        least = 1000 if other.means("talk", "billed") and not is_coarse else slack
        shorter = [at for at, length in billed.items() if length - (lengths[at] or 0) >= least]
        # A call that is free to the subscriber has no billed time, and is still access usage.
        is_free = not other.means("talk") and not any(lengths[at] for at in shorter)
        if not shorter or (is_free and reading.has("answered")):
            continue
        is_talk = other.means("talk", "billed") or (duration and duration.means("total") and other.means("length"))
        is_never_longer = (mostly if other.heading else all)(
            (lengths[at] or 0) - length < slack for at, length in billed.items()
        )
        is_talk = is_talk or (not other.heading and is_talk_within(lengths, billed))
        if is_talk and is_never_longer and not is_free and excess(billed, lengths) > 0:
            why = f"{ours} includes ringing: {other} is shorter."
            return Choice(why, mapping_of(reading, other), fault="ringing", wrong_ms=excess(billed, lengths))
        is_rival = other.means(*KINDS[:4]) or (other.heading and duration and not duration.means(*KINDS[:4]))
        if is_rival and not equals(lengths, billed, 60_000 * is_coarse + SLACK_MS):
            return _confirm(f"{ours} and {other} differ, and nothing shows why.", None)
    return None


def _against_ring_time(reading: Reading, duration: Field | None, ours: str, wholes: Lengths | None) -> Choice | None:
    billed, lengths = reading.billed, reading.lengths
    ring = next((each for each in reading.sample.meaning("ring") if each.is_length), None)
    if not ring or reading.has("ring_seconds") or (duration and duration.means("talk", "billed")):
        return None
    rings = [length or 0 for length in ring.lengths(reading.unit)]
    is_apart = any(length < rings[at] - SLACK_MS for at, length in lengths.items())
    if is_apart or not any(rings[at] for at in billed) or (wholes and not equals(wholes, billed)):
        return None
    only_rang = any(length and length == rings[at] for at, length in lengths.items())
    if wholes or only_rang or not duration or duration.means("total"):
        answers = (column("ring_seconds", ring),)
        return Choice(f"{ours} includes {ring}.", answers, fault="ringing", wrong_ms=sum(rings[at] for at in billed))
    if reading.has_preset or ring.meanings["ring"]:
        return None
    text = f"Does {ours} include {ring}, which is not chargeable?"
    return ask(text, "--column", "ring_seconds", ring.name, "If it does not: --set ring_seconds=0")


def _against_the_rest(reading: Reading, duration: Field, wholes: Lengths | None) -> Choice | None:
    (start, answer, end, _), billed = reading.clocks, reading.billed
    gaps = [whole - length for at, length in billed.items() if wholes and (whole := wholes[at])]
    if gaps and not mostly(-TENTH_OF_MINUTE_MS <= gap < LONGEST_RING_MS for gap in gaps):
        return _confirm(f"{duration} is far from the time from {start} to {end}.", duration)
    has_unanswered = any(length and at not in billed for at, length in reading.lengths.items())
    if not has_unanswered or duration.means("talk", "billed") or reading.has("ring_seconds"):
        return None
    why = f"{duration} counts the ringing of unanswered calls"
    if start and answer and any(start.until(answer)):
        return _confirm(f"{why}, so it may include that of answered ones.", duration, "Or export the end time too.")
    return Choice(f"{why}. Nothing shows whether it includes that of answered ones.")
