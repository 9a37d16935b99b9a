"""Suggests a column mapping for a delimited file, from its headings and its values."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from tollbook.intake.layout import lines_above_records, unit_in_heading
from tollbook.text.headers import detect_delimiter, split_line

# Headings with their spaces and underscores left out, the likeliest first.
HEADINGS = {
    "started_at": (
        "startedat|start(time|stamp|date|datetime|timestamp)?|callstart(time)?|setuptime|datetimeorigination",
        "calldate|datetime|timestamp|connecttime|answertime|time|date",
    ),
    "duration_seconds": (
        "durationseconds|billsecs?|bill(ed|able)(seconds|duration)",
        "(call)?duration(s|secs?)?|seconds|secs|acctsessiontime",
        "(ms|call)?dur(ation)?.*|billmsec|minutes|mou",
    ),
    "ended_at": ("endedat|end(time|stamp)?|(release|disconnect|stop)time|datetimedisconnect",),
    "direction": ("(call)?dir(ection)?",),
    "calling_number": (
        "calling(party)?(number|num|stationid)?|caller(id)?(number)?|from(number|user)?|src(user)?|ani|anum(ber)?",
    ),
    "called_number": (
        "(final)?called(party)?(number|num|stationid)?|callee|to(number|user)?|dst(user)?|dnis|bnum(ber)?"
        "|destination(number)?|dialed(number|digits)?",
    ),
    "carrier": ("carrier(code|id)?|cic",),
    "end_office": ("endoffice|clli|office|switch(id)?",),
    "route": ("route",),
    "call_id": ("(sip)?callid|uniqueid|uuid|acctsessionid",),
    "charge_number": ("charge(number)?|billingnumber",),
    "answered": ("disposition|answered",),
    "in_trunk": ("(in|ingress|inbound|incoming)trunk(group)?",),
    "out_trunk": ("(out|egress|outbound|outgoing)trunk(group)?",),
    "in_channel": ("channel",),
    "out_channel": ("dstchannel",),
}  # fmt: skip
INWARD, OUTWARD = ("in", "inbound", "incoming", "ingress"), ("out", "outbound", "outgoing", "egress")

_DAY, _TIME_OF_DAY = r"\d{1,4}[-/]\d{1,2}[-/]\d{1,4}", r"\d{1,2}:\d\d.*"
_EPOCHS = {"epoch": r"1\d{9}(\.\d+)?", "epoch_ms": r"1\d{12}", "epoch_us": r"1\d{15}"}
_DISPOSITION = "ANSWERED|NO ANSWER|BUSY|FAILED|CONGESTION|CANCEL|UNKNOWN"


@dataclass(frozen=True)
class Field:
    position: int
    heading: str
    """Empty in a file with no header."""
    values: tuple[str, ...]
    """Those that are not blank."""

    @property
    def name(self) -> str | int:
        return self.heading or self.position

    def holds(self, pattern: str) -> bool:
        return sum(bool(re.fullmatch(pattern, text)) for text in self.values) > len(self.values) * 0.8


def fields_of(lines: Sequence[str]) -> list[Field]:
    delimiter = detect_delimiter(lines)
    rows = [[cell.strip() for cell in split_line(line, delimiter)] for line in lines]
    skipped, headings = lines_above_records(rows)
    width = max(map(len, rows[skipped - bool(headings) :]), default=0)
    return [
        Field(
            index + 1,
            "".join(headings[index : index + 1]),
            tuple(cells[index] for cells in rows[skipped:] if cells[index:] and cells[index]),
        )
        for index in range(width)
    ]


def guess_options(fields: Sequence[Field], is_payer: bool) -> dict[str, Any]:
    """A source's options, as tollbook.yml has them. Columns for which nothing fits are left out."""
    found = _by_heading(fields) if any(field.heading for field in fields) else _by_values(fields)
    if "duration_seconds" in found:
        found.pop("ended_at", None)
    options: dict[str, Any] = {"columns": {ours: field.name for ours, field in found.items() if field.name != ours}}
    if start := found.get("started_at"):
        time = next((field for field in fields if field.holds(_TIME_OF_DAY)), None)
        if start.holds(_DAY) and time:
            options["columns"]["started_at"] = [start.name, time.name]
        elif start.holds(_TIME_OF_DAY) and (day := next((field for field in fields if field.holds(_DAY)), None)):
            options["columns"]["started_at"] = [day.name, start.name]
        options["time_format"] = next((name for name, pattern in _EPOCHS.items() if start.holds(pattern)), None)
    if (duration := found.get("duration_seconds")) and (unit := unit_in_heading(duration.heading)):
        options["duration_unit"] = unit
    values = {}
    if direction := found.get("direction"):
        # Direction is the billing carrier's, so a call that comes in to a payer is originating.
        terminating, originating = (OUTWARD, INWARD) if is_payer else (INWARD, OUTWARD)
        meanings = dict.fromkeys(terminating, "terminating") | dict.fromkeys(originating, "originating")
        values["direction"] = {text: meanings[text.lower()] for text in direction.values if text.lower() in meanings}
    if (answered := found.get("answered")) and answered.holds(_DISPOSITION):
        values["answered"] = {"ANSWERED": "yes", "*": "no"}
    options["values"] = {column: meanings for column, meanings in values.items() if meanings}
    return {name: option for name, option in options.items() if option}


def _by_heading(fields: Sequence[Field]) -> dict[str, Field]:
    found = {}
    for ours, patterns in HEADINGS.items():
        fitting = [field for way in patterns for field in fields if re.fullmatch(way, field.heading.replace("_", ""))]
        if fitting:
            found[ours] = fitting[0]
    return found


def _by_values(fields: Sequence[Field]) -> dict[str, Field]:
    def holding(pattern: str, after: int = 0) -> list[Field]:
        return [field for field in fields[after:] if field.holds(pattern)]

    times = holding(f"{_DAY}([ T]{_TIME_OF_DAY})?") or holding("|".join(_EPOCHS.values()))
    if not times:
        return {}
    found = {"started_at": times[0]}
    counts = holding(r"\d{1,5}(\.\d+)?|\d+:\d\d:\d\d", after=times[-1].position + times[-1].holds(_DAY))
    if counts:
        # Switches log the whole call's seconds, then the answered ones.
        is_pair = len(counts) > 1 and len(times) > 1 and counts[1].position == counts[0].position + 1
        found["duration_seconds"] = counts[is_pair]
    elif len(times) > 1:
        found["ended_at"] = times[-1]
    channels = holding(r"[A-Za-z0-9]+/.+-[0-9a-f]+(;\d)?")
    numbers = [field for field in holding(r"(sip:|tel:)?\+?1?[2-9]\d{9}(@.*)?") if field not in times]
    if len(numbers) < 2 and channels and channels[0].position > 3:
        # Asterisk keeps the two numbers and the context before the channel, in whatever layout.
        numbers = [field for field in fields[: channels[0].position - 2] if not field.holds(".*<.*>")][-2:]
    for columns, fitting in (
        (("calling_number", "called_number"), numbers),
        (("in_channel", "out_channel"), channels),
        (("answered",), holding(_DISPOSITION)),
        (("direction",), holding(f"(?i){'|'.join(INWARD + OUTWARD)}|o|t|orig(inating)?|term(inating)?")),
    ):
        found |= dict(zip(columns, fitting, strict=False))
    return found
