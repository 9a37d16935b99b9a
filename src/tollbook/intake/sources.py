"""The `sources` of tollbook.yml: which files are in which layout."""

import fnmatch
import hashlib
import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from typing import Any

from tollbook.inputs import cells
from tollbook.inputs.cells import CellError
from tollbook.intake import times
from tollbook.intake.formats import COLUMNS, DERIVING_COLUMNS, FLAGS, all_formats
from tollbook.intake.values import MILLISECONDS_IN
from tollbook.problems import Problem, did_you_mean, quoted
from tollbook.text.headers import column_name
from tollbook.workspace import SETTINGS_FILE

Pairs = tuple[tuple[str, str], ...]
Lists = tuple[tuple[str, tuple[str, ...]], ...]
MOST_FIELDS = 1000

_KINDS = {"direction": cells.DIRECTION, "route": cells.ROUTE} | dict.fromkeys((*FLAGS, "answered"), cells.YES_NO)


@dataclass(frozen=True)
class Source:
    files: str = "default"
    format: str = "tollbook"
    timezone: str | None = None
    columns: Lists = ()
    """Several fields for one column are joined with a space."""
    set: Pairs = ()
    timed_from_seizure: tuple[str, ...] = ()
    values: tuple[tuple[str, Pairs], ...] = ()
    only: Lists = ()
    time_format: str | None = None
    duration_unit: str | None = None
    decimal_mark: str | None = None
    positions: tuple[tuple[str, tuple[int, int]], ...] = ()

    @property
    def fingerprint(self) -> str:
        """Of how it reads a file. Options left at their defaults do not count, so a new option reloads nothing."""
        chosen = [(option.name, getattr(self, option.name), option.default) for option in fields(self)]
        changed = sorted((name, value) for name, value, default in chosen if value != default and name != "files")
        return hashlib.sha256(repr(changed).encode()).hexdigest()[:16]

    @property
    def fields_named(self) -> list[str]:
        """The file's own fields that it names, each a heading or a position."""
        return [name for _, names in self.columns for name in names] + [name for name, _ in self.only]

    def matches(self, names: Sequence[str]) -> bool:
        """`*` matches across folders."""
        pattern = _comparable(self.files).replace("\\", "/").removeprefix("./").removeprefix("cdrs/")
        pattern = re.sub("/$", "/*", pattern).replace("**/", "*")
        return any(name == pattern or fnmatch.fnmatchcase(name, pattern) for name in map(_comparable, names))


def _comparable(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()


def source_for(names: Sequence[str], sources: Sequence[Source]) -> Source:
    """The first source that matches one of a file's names."""
    return next((source for source in sources if source.matches(names)), Source())


def _text(written: Any) -> str:
    if not isinstance(written, str) or not written.strip():
        raise CellError("it must be a single value.")
    return written.strip()


def _texts(written: Any) -> tuple[str, ...]:
    return tuple(map(_text, written if isinstance(written, list) and written else [written]))


def _pairs(written: Any, example: str) -> list[tuple[str, Any]]:
    if not isinstance(written, dict):
        raise CellError(f"it must look like {example}.")
    return sorted(written.items(), key=lambda pair: pair[0])


def _by_column(written: Any, example: str) -> list[tuple[str, Any]]:
    ours = COLUMNS + DERIVING_COLUMNS
    for column, _ in _pairs(written, example):
        if column not in ours:
            hint = did_you_mean(column, ours) or f" Ours come first, and are: {', '.join(ours)}."
            raise CellError(f"{quoted(column)} is not one of our columns.{hint}")
    return _pairs(written, example)


def _field(name: str) -> str:
    if name.isdecimal() and not (len(name) < 9 and 1 <= int(name) <= MOST_FIELDS):
        raise CellError(f"{quoted(name)} is not a position. Count from 1, up to {MOST_FIELDS:,}.")
    if not column_name(name):
        raise CellError(f"{quoted(name)} has no letter or digit. Give the field's position, counting from 1.")
    return name


def _columns(written: Any) -> Lists:
    pairs = _by_column(written, "{carrier: accountcode}")
    return tuple((column, tuple(map(_field, _texts(names)))) for column, names in pairs)


def _value(column: str, written: Any) -> str:
    return str(_KINDS.get(column, cells.TEXT).read(_text(written)))


def _constants(written: Any) -> Pairs:
    return tuple((column, _value(column, text)) for column, text in _by_column(written, "{direction: terminating}"))


def _values(written: Any) -> tuple[tuple[str, Pairs], ...]:
    example = "{direction: {IN: terminating, OUT: originating}}"

    def meanings(column: str, table: Any) -> Pairs:
        pairs = _pairs(table, example)
        return tuple((theirs.strip().lower(), "" if ours == "" else _value(column, ours)) for theirs, ours in pairs)

    return tuple((column, meanings(column, table)) for column, table in _by_column(written, example))


def _only(written: Any) -> Lists:
    pairs = _pairs(written, "{record_type: STOP}")
    return tuple((_field(name), tuple(text.lower() for text in _texts(wanted))) for name, wanted in pairs)


def _positions(written: Any) -> tuple[tuple[str, tuple[int, int]], ...]:
    positions = []
    for name, span in _pairs(written, "{carrier: 46-49}"):
        ends = re.fullmatch(r"([1-9][0-9]{0,3})(?: *[-–] *([0-9]{1,4}))?", "-".join(_texts(span)))
        if not ends or int(ends[1]) > int(ends[2] or ends[1]):
            raise CellError(f"{quoted(span)} is not a first and last position. Write it like 46-49.")
        positions.append((column_name(name), (int(ends[1]), int(ends[2] or ends[1]))))
    return tuple(positions)


def _time_format(written: Any) -> str:
    if fault := times.fault_in_format(_text(written)):
        raise CellError(f"{quoted(written)} {fault}")
    return _text(written)


def _choice(kind: cells.Kind) -> Callable[[Any], Any]:
    return lambda written: kind.read(_text(written))


OPTIONS: dict[str, Callable[[Any], Any]] = {
    "files": _text,
    "format": lambda written: cells.choice(*all_formats(), sonus="ribbon").read(_text(written)),
    "timezone": _choice(cells.TIMEZONE),
    "columns": _columns,
    "set": _constants,
    "values": _values,
    "only": _only,
    "time_format": _time_format,
    "duration_unit": _choice(cells.choice(*MILLISECONDS_IN, ms="milliseconds", s="seconds")),
    "decimal_mark": _choice(cells.choice("point", "comma")),
    "positions": _positions,
    "timed_from_seizure": lambda written: tuple(sorted(set(map(cells.DIRECTION.read, _texts(written))))),
}


def _clashes(source: Source) -> list[str]:
    both = dict(source.columns).keys() & dict(source.set).keys()
    faults = [f"{column} is in both `columns` and `set`. Keep one." for column in sorted(both)]
    usual = all_formats()[source.format].positions
    if source.positions and not usual:
        return [*faults, "`positions` is for fixed-width formats. Give a field's position in `columns`."]
    for name, (first, last) in source.positions:
        if name not in (*usual, *map(column_name, source.fields_named)):
            faults.append(f"positions: {quoted(name)} is not read. The fields are: {', '.join(usual)}.")
        elif name in ("date", "connect_time", "access_time") and last - first != usual[name][1] - usual[name][0]:
            faults.append(f"positions: {name} must be {usual[name][1] - usual[name][0] + 1} characters long.")
    return faults


def read_sources(section: Any) -> tuple[list[Source], list[Problem]]:
    entries = section or []
    if not isinstance(entries, list) or not all(isinstance(entry, dict) for entry in entries):
        return [], [Problem("sources must be a list whose entries begin with `- files:`.", SETTINGS_FILE)]
    sources, problems = [], []
    for number, entry in enumerate(entries, 1):
        options = {}
        faults = [] if "files" in entry else ['it names no files. Add a line like `files: "pbx/*.csv"`.']
        for name, written in entry.items():
            if name not in OPTIONS:
                hint = did_you_mean(name, OPTIONS) or f" The options are: {', '.join(OPTIONS)}."
                faults.append(f"{quoted(name)} is not an option.{hint}")
                continue
            try:
                options[name] = OPTIONS[name](written)
            except CellError as error:
                faults.append(f"{name}: {error}")
        sources.append(Source(**options))
        problems += [Problem(f"source {number}: {fault}", SETTINGS_FILE) for fault in faults or _clashes(sources[-1])]
    return sources, problems
