"""The columns of a file's first rows, and the times among them."""

import datetime as dt
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from itertools import zip_longest

from tollbook.inputs.sources import Source
from tollbook.intake.calls.headings import meanings_of
from tollbook.intake.formats import all_formats
from tollbook.intake.rows import NOTE
from tollbook.intake.samples import Table
from tollbook.intake.times import MIDNIGHT, NO_DAY, Moment, read_time
from tollbook.intake.values import read_milliseconds
from tollbook.problems import quoted
from tollbook.text.headers import column_name

EPOCHS = {"epoch": r"1\d{9}(\.\d+)?", "epoch_ms": r"1\d{12}(\.\d+)?", "epoch_us": r"1\d{15}"}
NO_TIME = re.compile(r"(?:[-0./: TZ]*|1970-01-01.*|1969-12-31.*|n/?a|none)", re.IGNORECASE)
"""How systems write the answer time of a call that had none."""
MOST = 0.8
"""The share of rows that makes a rule, so that a few broken ones hide nothing."""
_NOTE_CHARACTERS = 4096
_ZONE_OF_ALL = re.compile(
    r"""(?i)\b(?:\w*time[-_ ]?zone|tz|(?:utc|gmt)_?offset)["']?\s*[:=>]\s*["']?([-+\w][-+\w/: ]*)"""
)
_UNIT_OF_ALL = re.compile(r"""(?i)\bduration[-_ ]?units?["']?\s*[:=>]\s*["']?(\w+)""")
_EPOCH_START = dt.datetime(1970, 1, 1)
_MILLISECOND = dt.timedelta(milliseconds=1)


def mostly(tests: Iterable[object]) -> bool:
    results = list(map(bool, tests))
    return bool(results) and sum(results) >= MOST * len(results)


def _moment(text: str, time_format: str | None) -> Moment | None:
    """The usual spelling is read ten times faster without the patterns."""
    if time_format is None and len(text) == 19 and text[4] == "-" and text[16] == ":" == text[13]:
        with suppress(ValueError):
            return Moment(dt.datetime.fromisoformat(text), None, has_seconds=True)
    return read_time(text, time_format)


@dataclass(eq=False)
class Field:
    position: int
    heading: str
    """Empty in a file with no header, unless its format names the field."""
    cells: Sequence[str]
    is_named: bool = True
    """Whether a source can find it by its heading."""
    _lengths: dict[str, list[int | None]] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return self.heading if self.is_named else str(self.position)

    def __str__(self) -> str:
        return quoted(self.heading) if self.is_named else f"field {self.position}"

    @cached_property
    def values(self) -> list[str]:
        return [text for text in self.cells if text]

    @cached_property
    def words(self) -> list[str]:
        """Its distinct values."""
        return list(dict.fromkeys(self.values))

    @cached_property
    def meanings(self) -> dict[str, int]:
        return meanings_of(self.heading) if self.heading else {}

    @cached_property
    def is_of_part(self) -> bool:
        """Whether it is of one part of a call, as `legs/to` is. The call's own field comes first."""
        return bool(re.search(r"(?i)\b(legs|segments|hops|transfers|actions)/", self.heading))

    def means(self, *meanings: str) -> bool:
        return not self.meanings.keys().isdisjoint(meanings)

    def holds(self, pattern: str) -> bool:
        return mostly(map(re.compile(pattern, re.IGNORECASE).fullmatch, self.values[:100]))

    def matching(self, pattern: str) -> list[str]:
        return [word for word in self.words if re.fullmatch(pattern, word, re.IGNORECASE)]

    def lengths(self, unit: str = "seconds") -> list[int | None]:
        """In milliseconds."""
        if unit not in self._lengths:
            mark = "," if any(re.fullmatch(r"\d+,(\d\d?|\d{4,})", text) for text in self.words if "," in text) else "."
            known = {text: read_milliseconds(text, unit, mark) for text in self.words}
            self._lengths[unit] = list(map(known.get, self.cells))
        return self._lengths[unit]

    @cached_property
    def is_midnight(self) -> bool:
        """Whether it is a date that is written as a time."""
        return bool(self.heading or self.values[1:]) and self.holds(f".+{MIDNIGHT.removeprefix('(?i)')}")

    @cached_property
    def is_length(self) -> bool:
        """Whether it could be a duration."""
        pairs = zip(self.cells, self.lengths(), strict=True)
        return mostly(length is not None and 0 <= length < 10**12 for text, length in pairs if text.strip("-"))


@dataclass(eq=False)
class Clock:
    """A time in one field, or in a date and a time of day."""

    fields: tuple[Field, ...]
    time_format: str | None

    def __str__(self) -> str:
        return " and ".join(map(str, self.fields))

    @property
    def name(self) -> str:
        return " + ".join(each.name for each in self.fields)

    @property
    def is_epoch(self) -> bool:
        return self.time_format in EPOCHS

    def rank(self, meaning: str) -> int | None:
        return min((each.meanings[meaning] for each in self.fields if meaning in each.meanings), default=None)

    @cached_property
    def texts(self) -> list[str]:
        """Empty where a row has no time."""
        columns = [each.cells for each in self.fields]
        if len(columns) > 1 and self.fields[0].is_midnight:
            columns[0] = [re.sub(MIDNIGHT, "", text) for text in columns[0]]
            columns[1] = [re.sub(NO_DAY, "", text) for text in columns[1]]
        rows = zip(*columns, strict=True)
        return ["" if not cells[-1] or NO_TIME.fullmatch(cells[0]) else " ".join(cells) for cells in rows]

    @cached_property
    def moments(self) -> list[Moment | None]:
        moments = (_moment(text, self.time_format) if text else None for text in self.texts)
        return [moment if moment and 1980 <= moment.written.year < 2100 else None for moment in moments]

    @cached_property
    def is_readable(self) -> bool:
        return mostly(moment for text, moment in zip(self.texts, self.moments, strict=True) if text)

    @cached_property
    def has_offsets(self) -> bool:
        return any(moment and moment.offset_minutes is not None for moment in self.moments)

    @cached_property
    def has_seconds(self) -> bool:
        return any(moment and moment.has_seconds for moment in self.moments)

    @cached_property
    def instants(self) -> list[int | None]:
        """Milliseconds since 1970; with no offset, as though the time were UTC."""
        return [
            (moment.written - _EPOCH_START) // _MILLISECOND - 60_000 * (moment.offset_minutes or 0) if moment else None
            for moment in self.moments
        ]

    def until(self, later: "Clock") -> list[int | None]:
        """In milliseconds. A time of day that shares this one's date may be past midnight."""
        day = 86_400_000 * (later.fields[0] is self.fields[0])
        return [
            None if first is None or last is None else last - first + day * (last < first)
            for first, last in zip(self.instants, later.instants, strict=True)
        ]


class Sample:
    def __init__(self, headings: Sequence[str], rows: Sequence[Sequence[str]], has_header: bool = True) -> None:
        names = list(map(column_name, headings))
        self.size, self.has_header = len(rows), has_header and bool(headings)
        columns = zip_longest(headings, zip_longest(*rows, fillvalue=""))
        self.fields = [
            Field(at + 1, heading or "", cells or [""] * len(rows), bool(heading) and _is_name(names[at], names))
            for at, (heading, cells) in enumerate(columns)
        ]
        self._by_name = {name.replace("_", ""): each for name, each in zip(names, self.fields, strict=False) if name}
        self.titles: Sequence[str] = ()
        """The lines above the header, and what the file says of all its records elsewhere."""
        self._clocks: dict[tuple[tuple[Field, ...], str | None], Clock] = {}

    def named(self, name: str) -> Field | None:
        """By heading or position. Of `a|b`, the first that the file has."""
        if name.isdecimal():
            return self.fields[int(name) - 1] if 0 < int(name) <= len(self.fields) else None
        found = (self._by_name.get(column_name(each).replace("_", "")) for each in (name, *name.split("|")))
        return next(filter(None, found), None)

    def meaning(self, meaning: str) -> list[Field]:
        """The fields with values whose headings may mean this, the surest first."""
        found = [each for each in self.fields if meaning in each.meanings and each.values]
        return sorted(found, key=lambda each: each.meanings[meaning])

    def clock(self, fields: tuple[Field, ...], time_format: str | None) -> Clock:
        return self._clocks.setdefault((fields, time_format), Clock(fields, time_format))


def sample_of(table: Table, source: Source, first_lines: Sequence[str] = ()) -> Sample:
    named = all_formats()[source.format].fields
    sample = Sample(named or table.headings, [cells for _, cells in table.rows], not named)
    if table.rows and table.shape == "delimited":
        sample.titles = first_lines[: max(table.rows[0][0] - 1 - bool(table.headings), 0)]
        last_lines = "\n".join(first_lines[-5:]).rstrip().rsplit("\n", 5)[-5:]
        sample.titles = [*sample.titles, *filter(NOTE.fullmatch, last_lines)]
    elif table.shape != "delimited":
        text = "\n".join(first_lines)
        ends = text[:_NOTE_CHARACTERS] + text[-_NOTE_CHARACTERS:]
        zones = [] if sample.meaning("zone") else _ZONE_OF_ALL.findall(ends)
        sample.titles = [f"time zone {'UTC' * (zone[0] in '+-')}{zone}" for zone in zones]
        sample.titles += [f"durations in {unit}" for unit in set(_UNIT_OF_ALL.findall(ends))]
    return sample


def _is_name(name: str, names: Sequence[str]) -> bool:
    return bool(name) and not name.isdecimal() and names.count(name) == 1
