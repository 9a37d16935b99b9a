"""Tests for a duration that is no plain count: digits packed as in 000216 or 2.16, or minutes and seconds apart."""

from collections.abc import Iterator

from tollbook.intake.calls.choices import Choice, ask, columns, setting
from tollbook.intake.calls.fields import Field, mostly
from tollbook.intake.calls.headings import unit_in
from tollbook.intake.calls.reading import Reading
from tollbook.intake.values import IN_COLUMNS, PACKED

SURE_ENDINGS = 12
"""So many different endings of plain counts are all below 60 in fewer than one file in 500."""


def packed_unit(reading: Reading, duration: Field) -> Iterator[tuple[str, str]]:
    """The spelling that its heading or the times show, and which does."""
    if (named := unit_in(duration.heading)) in PACKED:
        if duration.lengths(named) != duration.lengths() or reading.unit != "seconds":
            yield named, "its heading says so"
        return
    start, answer, end, _ = reading.clocks
    if not start or not end or not end.has_seconds or not (unit := _shape(duration)):
        return
    rows = zip(duration.lengths(unit), duration.lengths(), (answer or start).until(end), strict=True)
    telling = [(packed, plain, span) for packed, plain, span in rows if packed and plain and span and packed != plain]
    most_ringing, sizes = 0 if answer else 30_000, (1, 60) if unit == "mm.ss" else (1,)
    is_plain = any(mostly(abs(span - size * plain) <= 1500 for _, plain, span in telling) for size in sizes)
    fits = mostly(-1500 <= span - packed <= most_ringing + 1500 for packed, _, span in telling)
    # Decimal minutes differ from mm.ss by no more than a few rings.
    if fits and not is_plain and (answer or unit != "mm.ss"):
        yield unit, f"it then fits the time from {answer or start} to {end}"


def _shape(duration: Field) -> str | None:
    """The packed spelling that every value could have."""
    words = duration.words
    unit = "mm.ss" if not all(map(str.isdecimal, words)) else "mmss" if max(map(len, words)) < 6 else "hhmmss"
    is_read = all(
        length is not None for text, length in zip(duration.cells, duration.lengths(unit), strict=True) if text
    )
    return unit if is_read and duration.holds(r"[\d.,]+") else None


def packed_by_shape(duration: Field) -> Choice | None:
    if not (unit := _shape(duration)):
        return None
    pairs = zip(duration.lengths(unit), duration.lengths(), strict=True)
    endings = {packed % 60_000 for packed, plain in pairs if packed and packed != plain} - {0}
    is_padded = len(set(map(len, duration.words))) == 1 and bool(duration.matching(r"0\d{3,5}"))
    why = "its last two digits never reach 60"
    if is_padded and len(endings) >= SURE_ENDINGS:
        return Choice(f"{duration} is in {unit}: {why}.", (setting("duration_unit", unit),))
    if len(endings) >= (2 if is_padded else SURE_ENDINGS if unit != "mm.ss" else SURE_ENDINGS // 2):
        text = f"What is the unit of {duration}? It could be {unit}, as {why}."
        return ask(text, "--set", "duration_unit", unit, "If it is a plain count, answer seconds or minutes.")
    return None


def minutes_and_seconds(reading: Reading) -> Iterator[Choice]:
    """Seconds that never reach 60, beside whole minutes that are not just those seconds rounded."""
    duration = reading.field("duration_seconds")
    if not duration or reading.mapped["duration_seconds"][1:] or unit_in(duration.heading) is None:
        return
    parts = {
        unit_in(each.heading): each
        for each in (*reading.spare, duration)
        if (each.means("talk", "length") or each.heading.lower() in ("hours", "hrs")) and each.holds(r"\d+(\.\d)?")
    }
    minutes, seconds = parts.get("minutes"), parts.get("seconds")
    if not minutes or not seconds or duration not in (minutes, seconds) or not all(map(str.isdecimal, minutes.words)):
        return
    rows = [(whole or 0, rest or 0) for whole, rest in zip(minutes.lengths("minutes"), seconds.lengths(), strict=True)]
    is_rounded = all(whole == 60_000 * bool(rest) for whole, rest in rows) or not any(whole for whole, _ in rows)
    if is_rounded or any(rest >= 60_000 for _, rest in rows):
        return
    fields = [*filter(None, [parts.get("hours")]), minutes, seconds]
    yield Choice(
        f"A call lasts its {minutes} and its {seconds}, which never reach 60.",
        (columns("duration_seconds", fields), setting("duration_unit", IN_COLUMNS)),
        fault="unit",
        wrong_ms=sum(length - sum(rows[at]) for at, length in reading.lengths.items()),
    )
