"""Tests whether each row is one call: types of record, start and stop rows, and continuation rows."""

import re
from collections.abc import Iterator

from tollbook.intake.answers import Answer
from tollbook.intake.calls.choices import Choice, ask, column, only, translations
from tollbook.intake.calls.durations import KINDS
from tollbook.intake.calls.fields import Field, mostly
from tollbook.intake.calls.reading import Reading

_START, _STOP = "start|beg(in)?|invite|connect|answer", "stop|end|bye|disconnect|hangup"
_PARTIAL = "attempt|interim.*|intermediate|alive|upd(ate)?|ack|cancel|re-?invite"
_NO_CALL = r"(.*[-_ ])?(sms|mms|text|data|gprs|internet|message)([-_ ].*)?"
_FILLED = ("started_at", "direction", "calling_number", "called_number", "carrier", "end_office", "call_id")


def record_types(reading: Reading) -> Iterator[Choice]:
    if reading.has("event"):
        return
    filtered = [reading.sample.named(name) for name, _ in reading.source.only]
    for each in dict.fromkeys([*reading.spare, *filter(None, [reading.field("direction")])]):
        is_likely = (
            each.means("status") or not each.heading or re.search("(?i)event|method|record|service", each.heading)
        )
        if each in filtered or not is_likely or len(each.words) > 12:
            continue
        if (stops := each.matching(_STOP)) and each.holds(f"{_START}|{_STOP}|{_PARTIAL}"):
            yield from _stop_rows(reading, each, stops)
        elif each.heading and (others := each.matching(_NO_CALL)) and len(others) < len(each.words):
            kept = [word for word in each.words if word not in others]
            wrong_ms = sum(length for at, length in reading.billed.items() if each.cells[at] in others)
            why = f"Rows whose {each} is {' or '.join(others)} are not calls."
            yield Choice(why, only(each, kept), fault="record_type" * bool(wrong_ms), wrong_ms=wrong_ms)


def data_sessions(reading: Reading) -> Iterator[Choice]:
    called = reading.field("called_number")
    if not called or not (blank := [at for at in reading.billed if not called.cells[at]]):
        return
    volumes = [each for each in reading.spare if re.search("(?i)volume|bytes|apn", each.heading)]
    if mostly(any(each.cells[at].strip("0") for each in volumes) for at in blank):
        why = f"Rows with no {called} have {volumes[0]}, so they are data sessions and not calls."
        yield Choice(why, only(called, ["*"]), fault="record_type", wrong_ms=sum(reading.billed[at] for at in blank))


def total_rows(reading: Reading) -> Iterator[Choice]:
    """A total with a time and no label: it has no numbers, and the seconds of the calls above it."""
    calling, called = reading.field("calling_number"), reading.field("called_number")
    if not calling or not called:
        return
    above: list[int] = []
    totals: list[int] = []
    since = 0
    for at, length in reading.billed.items():
        sums = [sum(rows) for rows in (above, above[since:]) if rows[1:]] if not called.cells[at] else []
        if length in sums and not re.search(r"\d", calling.cells[at]):
            totals, since = [*totals, length], len(above)
        else:
            above.append(length)
    if totals:
        why = "A row with no numbers has the sum of the durations above it, as a total has."
        asking = ask(f"{why} Are only rows with a {called} calls?", "--only", called.name, "*")
        yield Choice(why, question=asking.question, fault="record_type", wrong_ms=sum(totals))


def _stop_rows(reading: Reading, kind: Field, stops: list[str]) -> Iterator[Choice]:
    starts = kind.matching(_START)
    named = [each for each in reading.spare if each.means(*KINDS) and each.is_length]
    lengths = [each.lengths() for each in filter(None, [reading.field("duration_seconds"), *named])]
    timed = {word for each in lengths for word, length in zip(kind.cells, each, strict=True) if length}
    has_end = reading.has("ended_at") or reading.clocks.end
    # A SIP proxy may put the duration on the INVITE's row.
    whole = starts if timed.isdisjoint(stops) and not timed.isdisjoint(starts) and not has_end else stops
    if timed or has_end or not starts or reading.has("duration_seconds"):
        wrong_ms = sum(length for at, length in reading.billed.items() if kind.cells[at] not in whole)
        if wrong_ms or not reading.has_preset:
            why = f"Only rows whose {kind} is {' or '.join(whole)} are whole calls."
            yield Choice(why, only(kind, whole), fault="record_type" * bool(wrong_ms), wrong_ms=wrong_ms)
        return
    meanings = dict.fromkeys(starts, "start") | dict.fromkeys(stops, "stop")
    answers = (column("event", kind), *translations("event", meanings), *only(kind, meanings))
    why = f"A call lasts from its {starts[0]} row to its {stops[0]} row."
    if reading.has("call_id"):
        yield Choice(why, answers)
    elif ids := [each for each in reading.spare if _pairs_rows(each, kind, starts, stops)]:
        best = min(ids, key=lambda each: (not each.means("call_id"), not each.holds(".*@.*"), -len(each.values[0])))
        yield Choice(f"{why} They are paired by {best}.", (*answers, column("call_id", best)))
    else:
        yield ask(f"{why} Which column has the id that they share?", "--column", "call_id", None)


def _pairs_rows(field: Field, kind: Field, starts: list[str], stops: list[str]) -> bool:
    begun, ended = (
        [text for text, word in zip(field.cells, kind.cells, strict=True) if word in words] for words in (starts, stops)
    )
    is_id = field.means("call_id") or not field.holds(r"[-+\d]+|[a-z ]+")
    return is_id and len(set(ended)) >= 0.8 * len(ended) and mostly(text and text in begun for text in ended)


def rows_with_no_time(reading: Reading) -> Iterator[Choice]:
    start, duration = reading.clock("started_at"), reading.field("duration_seconds")
    if not start or not duration or reading.source.fill_down or not any(start.texts[:1]):
        return
    blank = [at for at in reading.kept if not start.texts[at]]
    if not blank or reading.has_preset:
        return
    if start is reading.clocks.answer and not any(duration.lengths()[at] for at in blank):
        kept = ["*"] if not any(start.fields[-1].cells[at] for at in blank) else []
        yield Choice(f"A row with no {start} is a call that had no answer.", only(start.fields[-1], kept))
    elif mostly(duration.cells[at] for at in blank) and not any(start.fields[-1].cells[at] for at in blank):
        answers = tuple(Answer("--fill-down", name) for name in _FILLED if name in reading.mapped)
        if len(blank) * 20 > reading.sample.size:
            yield Choice(f"A row with no {start} continues the call above it, and adds its own seconds.", answers)
