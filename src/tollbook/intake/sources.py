"""The `sources` of tollbook.yml: which files are in which layout."""

import re
from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import Any

from tollbook.inputs import cells
from tollbook.inputs.bills.columns import FIGURES, MAPPED_COLUMNS
from tollbook.inputs.bills.scales import SCALED_COLUMNS
from tollbook.inputs.cells import CellError
from tollbook.inputs.sources import BILLS, CALLS, FOLDERS, Lists, Pairs, Source
from tollbook.intake import times
from tollbook.intake.formats import COLUMNS, DERIVING_COLUMNS, FLAGS, all_formats
from tollbook.intake.values import UNITS
from tollbook.problems import Problem, did_you_mean, quoted
from tollbook.text.headers import column_name
from tollbook.workspace import SETTINGS_FILE

MOST_FIELDS = 1000

WORDS = {
    "direction": cells.DIRECTION,
    "route": cells.ROUTE,
    "event": cells.choice("start", "stop"),
    **dict.fromkeys((*FLAGS, "answered"), cells.YES_NO),
}
"""The columns that hold one of a few words."""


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


def _by_column(written: Any, example: str, ours: Sequence[str] = COLUMNS + DERIVING_COLUMNS) -> list[tuple[str, Any]]:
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


def _columns(written: Any, ours: Sequence[str] = COLUMNS + DERIVING_COLUMNS) -> Lists:
    pairs = _by_column(written, "{carrier: accountcode}", ours)
    return tuple((column, tuple(map(_field, _texts(names)))) for column, names in pairs)


def _value(column: str, written: Any) -> str:
    return str(WORDS.get(column, cells.TEXT).read(_text(written)))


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

    def kept(wanted: Any) -> tuple[str, ...]:
        listed = wanted if isinstance(wanted, list) and wanted else [wanted]
        return tuple(text if text == "" else _text(text).lower() for text in listed)

    return tuple((_field(name), kept(wanted)) for name, wanted in pairs)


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


def _bill_constants(written: Any) -> Pairs:
    return tuple((column, _text(text)) for column, text in _by_column(written, "{carrier: 0288}", MAPPED_COLUMNS))


def _bill_values(written: Any) -> tuple[tuple[str, Pairs], ...]:
    example = "{element: {Tandem Sw Facility: tandem_facility}}"
    return tuple(
        (column, tuple((theirs, "" if ours == "" else _text(ours)) for theirs, ours in _pairs(table, example)))
        for column, table in _by_column(written, example, MAPPED_COLUMNS)
    )


def _elements(written: Any) -> tuple[tuple[str, Pairs], ...]:
    example = "{Local Switching: {rate: LS Rate, amount: LS Amount}}"
    elements = []
    for name, headings in _pairs(written, example):
        figures = {figure: _field(_text(heading)) for figure, heading in _by_column(headings, example, FIGURES)}
        if figures.keys().isdisjoint(("rate", "amount")):
            raise CellError(f"{quoted(name)} needs the heading of its rate or of its amount.")
        elements.append((name, tuple(figures.items())))
    return tuple(elements)


def _scale(written: Any) -> Pairs:
    pairs = tuple((column, _text(text)) for column, text in _by_column(written, "{rate: 1/100}", SCALED_COLUMNS))
    for _, factor in pairs:
        if not re.fullmatch(r"(1/)?[1-9][0-9]{0,5}|0?\.0{0,5}[1-9]", factor):
            raise CellError(f"{quoted(factor)} is not a factor. Write it like 100, 0.01 or 1/60.")
    return pairs


def _our_columns(written: Any, ours: Sequence[str] = COLUMNS + DERIVING_COLUMNS) -> tuple[str, ...]:
    return tuple(column for column, _ in _by_column(dict.fromkeys(_texts(written)), "[end_office]", ours))


OPTIONS: dict[str, Callable[[Any], Any]] = {
    "files": _text,
    "table": _choice(cells.choice(*FOLDERS)),
    "format": lambda written: cells.choice(*all_formats(), sonus="ribbon").read(_text(written)),
    "timezone": _choice(cells.TIMEZONE),
    "columns": _columns,
    "set": _constants,
    "values": _values,
    "only": _only,
    "time_format": _time_format,
    "duration_unit": _choice(cells.choice(*UNITS, ms="milliseconds", s="seconds")),
    "decimal_mark": _choice(cells.choice("point", "comma")),
    "positions": _positions,
    "record": _text,
    "fill_down": _our_columns,
    "timed_from_seizure": lambda written: tuple(sorted(set(map(cells.DIRECTION.read, _texts(written))))),
}
"""For call records."""
OPTIONS_BY_TABLE: dict[str, dict[str, Callable[[Any], Any]]] = {
    CALLS: OPTIONS,
    BILLS: {name: OPTIONS[name] for name in ("files", "table", "decimal_mark")}
    | {
        "columns": partial(_columns, ours=MAPPED_COLUMNS),
        "set": _bill_constants,
        "values": _bill_values,
        "elements": _elements,
        "fill_down": partial(_our_columns, ours=MAPPED_COLUMNS),
        "skip": _texts,
        "read": _texts,
        "scale": _scale,
    },
}


@cache
def preset_of(name: str) -> Source:
    return Source(**{option: OPTIONS[option](written) for option, written in all_formats()[name].options.items()})


def _clashes(source: Source) -> list[str]:
    both = dict(source.columns).keys() & dict(source.set).keys()
    faults = [f"{column} is in both `columns` and `set`. Keep one." for column in sorted(both)]
    known, usual = all_formats()[source.format], dict(preset_of(source.format).positions)
    if source.record and known.shape not in ("xml", "json"):
        faults.append("`record` is for XML and JSON. Add `format: xml` or `format: json`, or remove it.")
    if source.fill_down and known.shape != "delimited":
        faults.append("`fill_down` is for tables. Remove it.")
    if source.positions and not usual and source.format != Source.format:
        return [*faults, "`positions` is for fixed-width formats. Give a field's position in `columns`."]
    for name, (first, last) in source.positions if usual else ():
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
        try:
            known = OPTIONS_BY_TABLE[OPTIONS["table"](entry.get("table", CALLS))]
        except CellError as error:
            problems.append(Problem(f"source {number}: table: {error}", SETTINGS_FILE))
            continue
        for name, written in entry.items():
            if name not in known:
                hint = did_you_mean(name, known) or f" The options are: {', '.join(known)}."
                faults.append(f"{quoted(name)} is not an option.{hint}")
                continue
            try:
                options[name] = known[name](written)
            except CellError as error:
                faults.append(f"{name}: {error}")
        sources.append(Source(**options))
        problems += [Problem(f"source {number}: {fault}", SETTINGS_FILE) for fault in faults or _clashes(sources[-1])]
    return sources, problems
