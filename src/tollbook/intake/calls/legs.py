"""Tests whether a call has several rows: one for each leg, or for each party."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from tollbook.intake.answers import Answer
from tollbook.intake.calls.choices import Choice, ask, column, columns, only
from tollbook.intake.calls.fields import Field
from tollbook.intake.calls.reading import Reading
from tollbook.problems import quoted

_FIRST_LEG = r"a|a.?leg|leg.?a|answer|in(bound|coming|gress)?|orig(inating)?|caller"
SLACK_MS = 2000
SURE_GROWTHS = 5

Pairs = list[tuple[int, int]]


def both_legs(reading: Reading) -> Iterator[Choice]:
    if reading.has("in_leg", "in_channel", "event") or not (pairs := _pairs(reading)):
        return
    side, direction = _side(reading, pairs), reading.field("direction")
    # Legs that the source tells apart by carrier or office are each some carrier's usage.
    if any(each and _differs(each, pairs) for each in map(reading.field, ("carrier", "end_office", "in_trunk"))):
        return
    # Legs in opposite directions are billed apart, whatever joins them.
    is_once = _are_duplicates(reading, pairs) and not (side and side is direction)
    if is_once or (reading.has("connection_id") and reading.has_preset):
        return
    why = f"{len(pairs) * 2:,} rows are in pairs with the same numbers and times, as the two legs of a call are."
    wrong_ms = sum(reading.billed[second] for _, second in pairs)
    first = (side.matching(_FIRST_LEG) or sorted(side.words))[0] if side else ""
    shared = [
        each
        for each in reading.sample.fields
        if (each.means("connection_id", "call_id") or each is reading.field("connection_id"))
        and all(each.cells[a] == each.cells[b] != "" for a, b in pairs)
    ]
    if side and side is not direction and sum(side.cells[at] != first for at in reading.billed) == len(pairs):
        why += f" Only those whose {side} is {quoted(first)} are billed."
        yield Choice(why, only(side, [first]), fault="legs", wrong_ms=wrong_ms)
    elif shared and not (side and side is direction):
        yield Choice(f"{why} {shared[0]} joins them.", _joined_by(shared[0]), fault="legs", wrong_ms=wrong_ms)
    elif side:
        otherwise = "If each leg is on a carrier's trunk and is billed, give the flag for both values."
        yield ask(f"{why} Which leg is on the carrier's trunk?", "--only", side.name, first, otherwise)
    elif reading.spare:
        otherwise = "If they are separate calls, name a column that differs on every row."
        yield ask(
            f"{why} Which column has an id that both share?", "--column", "connection_id", None, otherwise, "only"
        )


def parts_of_calls(reading: Reading) -> Iterator[Choice]:
    """Of rows with one id, start and numbers a run keeps the longest, which is wrong if each has its own seconds."""
    start, ids, duration = reading.clock("started_at"), reading.field("call_id"), reading.field("duration_seconds")
    if not start or not ids or not duration or reading.has_preset or reading.source.fill_down:
        return
    if reading.mapped["call_id"][1:] or reading.has("in_leg", "in_channel", "event"):
        return
    keys = [each.cells for each in map(reading.field, ("calling_number", "called_number", "direction")) if each]
    groups = defaultdict(list)
    for at in (at for at in reading.billed if ids.cells[at]):
        groups[ids.cells[at], start.texts[at], *(key[at] for key in keys)].append(at)
    calls = [[reading.billed[at] for at in rows] for rows in groups.values() if rows[1:]]
    why = f"Some rows share their {ids}, start and numbers, and differ in {duration}."
    marks = [each for each in reading.sample.meaning("continuation") if each.words[1:]]
    if marks and calls:
        yield Choice(
            f"{marks[0]} shows that a call goes on in further rows, each with its own seconds.",
            (columns("call_id", [ids, marks[0], duration]),),
            fault="unbilled",
            wrong_ms=sum(max(lengths) - sum(lengths) for lengths in calls),
        )
    elif calls := [lengths for lengths in calls if max(lengths) - min(lengths) > SLACK_MS]:
        is_growing = all(first < second for lengths in calls for first, second in pairwise(lengths))
        # A switch writes running totals at a fixed interval. The parts of a transferred call have any length.
        if is_growing and len(calls) >= SURE_GROWTHS and len({lengths[0] for lengths in calls}) == 1:
            yield Choice(f"{why} They are running totals, so only the longest is billed.")
        else:
            adding = columns("call_id", [ids, duration])
            text = f"{why} Is the longest the whole call?"
            yield ask(
                text,
                "--column",
                "call_id",
                ids.name if is_growing else None,
                f"Name {ids} if so. To add them up: {adding}",
            )


def overlapping_rows(reading: Reading) -> Iterator[Choice]:
    """A queue, a transfer or a conference may have a row for each party, all with the call's id."""
    start, ids = reading.clock("started_at"), reading.field("connection_id") or reading.field("call_id")
    if (
        not start
        or not ids
        or not start.has_seconds
        or reading.mapped.get("call_id", ())[1:]
        or reading.has_preset
        or reading.has("in_leg", "in_channel", "event")
    ):
        return
    if not len(ids.values) > len(ids.words) > len(ids.values) // 5 or not _has_one_carrier_each(reading, ids):
        return
    ends: dict[str, tuple[int, int]] = {}
    wrong_ms = 0
    for began, at in sorted((start.instants[at] or 0, at) for at in reading.billed if ids.cells[at]):
        ended, (last_end, last) = began + reading.billed[at], ends.get(ids.cells[at], (0, at))
        if last_end - began > SLACK_MS and not _are_duplicates(reading, [(last, at)]):
            wrong_ms += min(ended, last_end) - began
        ends[ids.cells[at]] = max((ended, at), (last_end, last))
    if wrong_ms:
        why = f"Rows with the same {ids} overlap in time, so they are one connection, which is billed once."
        yield Choice(why, _joined_by(ids), fault="legs", wrong_ms=wrong_ms)


def _has_one_carrier_each(reading: Reading, ids: Field) -> bool:
    """Else an id's rows are the usage of several carriers or directions."""
    fields = filter(None, map(reading.field, ("direction", "carrier", "end_office")))
    return len(set(zip(ids.cells, *(each.cells for each in fields), strict=True))) == len(set(ids.cells))


def _joined_by(ids: Field) -> tuple[Answer, ...]:
    """A run merges the rows of one leg."""
    return column("connection_id", ids), column("in_leg", ids)


def _pairs(reading: Reading) -> Pairs:
    """Rows with the same numbers that begin and end together, if there are too many for chance."""
    start, calling, called = (
        reading.clock("started_at"),
        reading.field("calling_number"),
        reading.field("called_number"),
    )
    if not start or not calling or not called or not start.has_seconds:
        return []
    groups = defaultdict(list)
    for at, length in reading.billed.items():
        began = start.instants[at] or 0
        groups[calling.cells[at][-7:], called.cells[at][-7:]].append((began, began + length, at))
    pairs: Pairs = []
    for rows in groups.values():
        for (began, ended, first), (next_began, next_ended, second) in pairwise(sorted(rows)):
            if next_began - began <= SLACK_MS and abs(next_ended - ended) <= SLACK_MS:
                if pairs and pairs[-1][1] == first:
                    # Three at once come from a dialler, and are not legs.
                    return []
                pairs.append((first, second))
    return pairs if len(pairs) * 4 >= len(reading.billed) else []


def _differs(field: Field, pairs: Pairs) -> bool:
    return all(field.cells[first] != field.cells[second] for first, second in pairs)


def _side(reading: Reading, pairs: Pairs) -> Field | None:
    """The field that says which leg a row is."""
    fields = [each for each in reading.sample.fields if len(each.words) == 2 and _differs(each, pairs)]
    return next((each for each in fields if each.means("leg") or len(each.matching(_FIRST_LEG)) == 1), None)


def _are_duplicates(reading: Reading, pairs: Pairs) -> bool:
    """Whether a run already counts each pair once."""
    start, ids = reading.clock("started_at"), reading.field("call_id")
    numbers = [each.cells for each in map(reading.field, ("calling_number", "called_number")) if each]
    keys = [*numbers, start.texts if start else (), ids.cells if ids else reading.billed]
    return all(key[first] == key[second] for first, second in pairs for key in keys if key)
