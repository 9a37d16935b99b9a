"""Tests whether a call's seconds leave out its time on hold, during which the trunk stays connected."""

from collections.abc import Iterator

from tollbook.intake.calls.choices import Choice, ask, columns
from tollbook.intake.calls.durations import SLACK_MS, Lengths, candidates, lengths_of
from tollbook.intake.calls.fields import mostly
from tollbook.intake.calls.reading import Reading


def time_on_hold(reading: Reading) -> Iterator[Choice]:
    duration, billed = reading.field("duration_seconds"), reading.billed
    holds = [each for each in reading.spare if each.means("hold") and each.is_length and any(each.lengths())]
    if not duration or not holds or reading.has_preset:
        return
    held = {at: total for at in billed if (total := sum(each.lengths(reading.unit)[at] or 0 for each in holds))}
    if not held:
        return
    answer, names = columns("duration_seconds", [*reading.mapped["duration_seconds"], *holds]), holds[0]
    for whole, connected in _connected_times(reading):
        rests = [((connected[at] or 0) - billed[at], length) for at, length in held.items()]
        if mostly(rest < length - SLACK_MS or abs(rest) <= SLACK_MS for rest, length in rests):
            return
        if mostly(abs(rest - length) <= SLACK_MS for rest, length in rests):
            why = f"{duration} leaves out {names}, as {whole} shows. A call on hold is still connected."
            yield Choice(why, (answer,), fault="unbilled", wrong_ms=-sum(held.values()))
            return
    if any(length > billed[at] for at, length in held.items()):
        why = f"{duration} leaves out {names}, which can be longer. A call on hold is still connected."
        yield Choice(why, (answer,), fault="unbilled", wrong_ms=-sum(held.values()))
    elif duration.means("talk"):
        text = f"A call on hold is still connected. Is {names} to be added to {duration}?"
        yield ask(text, "--column", "duration_seconds", answer.parts()[2], f"If it is included, name {duration} alone.")


def _connected_times(reading: Reading) -> Iterator[tuple[str, Lengths]]:
    """Each other measure of the whole call, less the ringing if the file gives that."""
    start, answer, end, _ = reading.clocks
    if answer and end and end.has_seconds:
        yield f"the time from {answer} to {end}", answer.until(end)
    wholes = [(str(each), lengths_of(reading, each)) for each in candidates(reading) if each.means("total", "length")]
    wholes += [(f"the time from {start} to {end}", start.until(end))] if start and end and end.has_seconds else []
    rings = [each.lengths(reading.unit) for each in reading.sample.meaning("ring") if each.is_length]
    for name, lengths in wholes:
        yield name, [(whole or 0) - sum(ring[at] or 0 for ring in rings) for at, whole in enumerate(lengths)]
