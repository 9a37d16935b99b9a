"""Chooses the columns of the start time, the numbers, the ids and the trunks."""

import re
from collections.abc import Iterator

from tollbook.inputs.sources import Source
from tollbook.intake.answers import Answer
from tollbook.intake.calls.choices import Choice, ask, column, setting
from tollbook.intake.calls.fields import Clock, Field, mostly
from tollbook.intake.calls.reading import Reading

SIDES = {"calling_number": "calling", "called_number": "called"}
_PHONE = r"(.*<)?(sips?:|tel:)?[+(]?\d[-\d() .]{5,18}\d([@;>].*)?"
_NOT_PHONE = r"\d+\.\d+|\d+(\.\d+){3}|\d{1,4}[-.]\d\d?[-.]\d{1,4}"
_OTHER_NUMBER = r"(?i)imsi|imei|cell|seq|volume|bytes|(?<!\bd)(?<!_d)id$"
_CHANNEL = r"[a-z0-9]+/.+-[0-9a-f]+(;\d)?"
_UUID = r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}"
_DAY_MS = 86_400_000
_CHECKS = {
    "charge_number": _PHONE, "dialed_number": r".*\d{3}.*", "jip": r"\d{6}", "calling_lrn": _PHONE,
    "called_lrn": _PHONE, "ocn": r"\w{4}", "call_id": ".+", "in_trunk": ".+", "out_trunk": ".+",
    "in_channel": _CHANNEL, "out_channel": _CHANNEL,
}  # fmt: skip
"""The optional columns that are chosen by their headings, and what their values must look like."""


def choose_start(reading: Reading) -> Iterator[Choice]:
    if given := reading.clock("started_at"):
        if not reading.source.time_format and not given.is_readable:
            # The same field, in whichever spelling reads it.
            found = Reading(reading.sample, Source(), reading.context).clocks
            same = [each for each in (*found[:3], *found.others) if each and given.fields[0] in each.fields]
            yield from (Choice("", _mapping(clock)) for clock in same[:1])
        return
    if reading.has("started_at"):
        return
    start, _, end, _ = reading.clocks
    if start:
        is_named = any(each.meanings for each in start.fields)
        yield Choice("" if is_named else f"A call starts at {start}, the earliest time on its row.", _mapping(start))
    elif end:
        yield Choice(f"A call is dated by {end}, as the file has no start time.", _mapping(end))
    else:
        otherwise = "Join two as 'started_at=Date + Time'. Give an unusual spelling with --set time_format=PATTERN."
        yield ask("Which column has the time at which a call starts?", "--column", "started_at", None, otherwise)


def time_of_day(reading: Reading) -> Iterator[Choice]:
    """With every start at midnight, a day's calls between the same numbers look like copies of each other."""
    given = reading.clock("started_at")
    if not given or given.fields[1:] or not given.fields[0].is_midnight:
        return
    start = Reading(reading.sample, Source(), reading.context).clocks.start
    if not start or start.fields == given.fields:
        return
    hours = [span for span in given.until(start) if span is not None]
    if start.fields[0] is given.fields[0] or (any(hours) and mostly(0 <= span < _DAY_MS for span in hours)):
        why = f"{given} is only a date, so different calls may count as duplicates. The time is in {start.fields[-1]}."
        wrong_ms = _counted_once(reading, given) - _counted_once(reading, start) if given.has_seconds else 0
        yield Choice(why, _mapping(start), fault="start", wrong_ms=wrong_ms)


def _counted_once(reading: Reading, start: Clock) -> int:
    """The milliseconds that are left when a run has dropped the duplicates."""
    ids = reading.field("call_id")
    keys = [start.texts, *map(reading.texts, ("end_office", "direction", *SIDES))]
    return sum(
        {
            ((ids and ids.cells[at]) or length, *(key[at] for key in keys)): length
            for at, length in sorted(reading.billed.items(), key=lambda call: call[1])
        }.values()
    )


def _mapping(start: Clock) -> tuple[Answer, ...]:
    """The order of day and month is left to its own test, which gives the reason."""
    spelling = [setting("time_format", way) for way in [start.time_format] if way and way != "day_first"]
    return column("started_at", start), *spelling


def _is_phone(field: Field) -> bool:
    return field.holds(_PHONE) and not field.holds(_NOT_PHONE)


def _ten_digits(field: Field) -> list[str]:
    return [re.sub(r"\D", "", re.sub(r".*<|@.*", "", text))[-10:] for text in field.cells]


def _differ(one: Field, other: Field) -> bool:
    return not mostly(a == b for a, b in zip(_ten_digits(one), _ten_digits(other), strict=True) if a and b)


def choose_numbers(reading: Reading) -> Iterator[Choice]:
    if not (lacking := [name for name in SIDES if not reading.has(name)]) or not reading.has("started_at"):
        return
    for name in lacking:
        if ranked := _numbers_named(reading, name):
            best, *others = sorted(ranked, key=lambda each: _standing(each, name))
            rivals = [each for each in others if _standing(each, name) == _standing(best, name) and _is_phone(each)]
            if rival := next((each for each in rivals if _differ(best, each)), None):
                yield ask(f"Which is the {SIDES[name]} number, {best} or {rival}?", "--column", name, best.name)
            else:
                yield Choice("", (column(name, best),))
            return
    yield from _numbers_by_values(reading, lacking)


def _standing(field: Field, name: str) -> tuple[bool, int]:
    return field.is_of_part, field.meanings[name]


def _numbers_named(reading: Reading, name: str) -> list[Field]:
    """The likeliest first. A heading such as Destination may be over the names of places."""
    named = [each for each in reading.sample.meaning(name) if each in reading.spare]
    numbers = [each for each in named if _is_phone(each) or each.holds(r"[-+*#\d]+") or not each.meanings[name]]
    has_other = any(_is_phone(each) and not each.meanings for each in reading.spare)
    return numbers or ([] if has_other else named)


def _is_far_epoch(clock: Clock, start: Clock) -> bool:
    """Ten digits that begin with 1 may be a phone number."""
    spans = (span for span in start.until(clock) if span is not None)
    return clock.is_epoch and not clock.fields[0].heading and mostly(abs(span) > 366 * _DAY_MS for span in spans)


def _numbers_by_values(reading: Reading, lacking: list[str]) -> Iterator[Choice]:
    start = reading.clocks.start
    others = [clock for clock in reading.clocks.others if not (start and _is_far_epoch(clock, start))]
    times = {each for clock in (*reading.clocks[:3], *others) if clock for each in clock.fields}
    fields = [each for each in reading.spare if each not in times and not each.means(*_CHECKS)]
    phones: list[Field] = []
    for each in fields:
        is_other = re.search(_OTHER_NUMBER, each.heading) or each.holds(r"\d{14,}")
        if _is_phone(each) and not is_other and all(_differ(each, other) for other in phones):
            phones.append(each)
    channel = next((each for each in reading.sample.fields if each.holds(_CHANNEL)), None)
    if channel and not reading.sample.has_header and len(lacking) == 2:
        # Asterisk keeps the two numbers and the context before the channel, in whatever layout.
        before = [each for each in fields if each.position < channel.position - 1 and not each.holds(".*<.*>")]
        phones = before[-2:] if len(before) > 1 else phones
    if len(phones) == len(lacking):
        why = f"The caller is {phones[0]}, the first of the two numbers, as nothing shows otherwise."
        if len(phones) == 1:
            why = f"The {SIDES[lacking[0]]} number is {phones[0]}, the only other phone number."
        yield Choice(why, tuple(column(name, each) for name, each in zip(lacking, phones, strict=True)))
        return
    could = f" It could be {' or '.join(map(str, phones[:5]))}." if phones else ""
    for name in lacking:
        otherwise = f"If the file has none: --set {name}=unknown"
        yield ask(f"Which column has the {SIDES[name]} number?{could}", "--column", name, None, otherwise)


def choose_optional_columns(reading: Reading) -> Iterator[Choice]:
    if reading.has_preset or not all(map(reading.has, SIDES)):
        return
    spare, found = reading.spare, {}
    for name, pattern in _CHECKS.items():
        if fitting := [each for each in reading.sample.meaning(name) if each in spare and each.holds(pattern)]:
            found[name] = fitting[0]
    if not reading.sample.has_header:
        found |= dict(
            zip(("in_channel", "out_channel"), (each for each in spare if each.holds(_CHANNEL)), strict=False)
        )
    unnamed = [
        each for each in spare if re.fullmatch("(?i)(id)?", each.heading) and each.holds(rf"{_UUID}|1\d{{9}}\.\d+")
    ]
    found = dict(zip(["call_id"], unnamed, strict=False)) | found
    if "in_channel" in found:
        found = {name: each for name, each in found.items() if not name.endswith("_trunk")}
    elif not found.keys() & {"in_trunk", "out_trunk"} and (trunks := reading.sample.meaning("trunk")):
        found |= dict.fromkeys(("in_trunk", "out_trunk"), trunks[0])
    if (ids := found.get("call_id") or reading.field("call_id")) and (others := reading.sample.meaning("out_leg")):
        found |= {"in_leg": ids, "out_leg": others[0]}
    if shared := [each for each in reading.sample.meaning("connection_id") if each.meanings["connection_id"] == 0]:
        found["connection_id"] = shared[0]
    yield Choice("", tuple(column(name, each) for name, each in found.items() if not reading.has(name)))
