"""What a file's first lines and its source say about where its values are."""

import difflib
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from tollbook.inputs.sources import Source
from tollbook.intake import values
from tollbook.intake.formats import COLUMNS, OPTIONAL_COLUMNS, REQUIRED_COLUMNS, Format, Reading, all_formats
from tollbook.problems import did_you_mean, quoted
from tollbook.sql import literal
from tollbook.text.decoding import UnreadableError
from tollbook.text.headers import (
    HEADER_SEARCH_LINES,
    column_name,
    column_names,
    detect_delimiter,
    find_header,
    is_title,
    split_line,
)
from tollbook.text.numbers import decimal_mark

FROM_TRUNKS = ("direction", "carrier", "end_office")
SAMPLE_LINES = 1000
SPREADSHEET_MARKS = b"='#"
UNITS_IN_HEADINGS = {"milliseconds": "ms|msecs?|milli[a-z]*", "minutes": "mins?|minutes|mou", "tenths": "tenths"}
_FIGURE = re.compile(r"[-+(]?[0-9][-+0-9:.,/ T]*(?:[AP]M|Z)?")


class LayoutError(UnreadableError):
    """The file is text, but not in the layout that its source says."""


@dataclass(frozen=True)
class Layout:
    source: Source
    delimiter: str
    """Empty where fields have fixed positions."""
    names: tuple[str, ...]
    """Of the fields, by position; empty where a field has none."""
    fewest_fields: int
    usual_fields: int
    is_ragged: bool = False
    headings: tuple[str, ...] = ()
    """Of the file's header, if it has one. Fields are found by them only if `names` are the same."""
    decimal_mark: str | None = "."
    has_spreadsheet_marks: bool = True
    """Lines with none of `SPREADSHEET_MARKS` are spared the checks for them."""

    @property
    def format(self) -> Format:
        return all_formats()[self.source.format]

    @property
    def positions(self) -> dict[str, tuple[int, int]]:
        return dict(self.format.positions) | dict(self.source.positions)

    def field(self, name: str) -> str:
        """SQL for a field by name or position; null if the file has none such."""
        if name.isdecimal():
            return f"f{int(name)}" if self.delimiter and 0 < int(name) <= len(self.names) else "null"
        (name,) = column_names([name], self.names)
        return f"f{self.names.index(name) + 1}" if name in self.names else "null"

    @cached_property
    def reading(self) -> Reading:
        """The format's, as the source changes it."""
        reading, source = self.format.read(self.field), self.source
        chosen = {column: _joined(list(map(self.field, names))) for column, names in source.columns}
        chosen |= {column: literal(constant) for column, constant in source.set}
        texts = {column: sql for column, sql in reading.texts.items() if sql != "null"}
        if "ended_at" in chosen:
            texts.pop("duration_seconds", None)
        for side in ("in", "out"):
            if channel := (texts | chosen).get(f"{side}_channel"):
                texts[f"{side}_trunk"] = values.trunk_of(channel)
        texts |= chosen
        for column in texts.keys() & {*reading.values, *dict(source.values)}:
            meanings = {**reading.values.get(column, {}), **dict(dict(source.values).get(column, ()))}
            texts[column] = values.translated(texts[column], meanings)
        wanted = [
            f"{self.field(name)} is null or lower({self.field(name)}) in ({_listed(kept)})"
            for name, kept in source.only
        ]
        return replace(
            reading,
            texts=texts,
            is_call=" and ".join(f"({condition})" for condition in (reading.is_call, *wanted)),
            faults=tuple(fault for fault in reading.faults if fault.column not in chosen),
            duration_unit=source.duration_unit or reading.duration_unit,
        )

    def position_of(self, column: str) -> int | None:
        """The index of the first field that gives one of our columns."""
        found = re.search(r"\bf([0-9]+)\b", re.sub("'[^']*'", "", self.reading.texts.get(column, "")))
        return int(found[1]) - 1 if found else None

    @property
    def missing_columns(self) -> list[str]:
        given = set(self.reading.texts)
        given |= set(FROM_TRUNKS) if given & {"in_trunk", "out_trunk"} else set()
        given |= {"duration_seconds"} if "ended_at" in given else set()
        return [name for name in REQUIRED_COLUMNS if name not in given]


def _joined(fields: list[str]) -> str:
    return fields[0] if len(fields) == 1 else f"nullif(concat_ws(' ', {', '.join(fields)}), '')"


def _listed(texts: Sequence[str]) -> str:
    return ", ".join(map(literal, texts))


def headings_known_to(source: Source) -> list[str]:
    return [*COLUMNS, *(column_name(name) for name in source.fields_named if not name.isdecimal())]


def find_layout(source: Source, lines: Sequence[str]) -> tuple[Layout, int]:
    """Also gives the number of lines before the records."""
    layout, skipped = unchecked_layout(source, lines)
    _check(layout)
    return replace(layout, decimal_mark=_decimal_mark(layout, lines[skipped:])), skipped


def unchecked_layout(source: Source, lines: Sequence[str]) -> tuple[Layout, int]:
    known = all_formats()[source.format]
    if known.positions:
        names = tuple(dict(known.positions) | dict(source.positions))
        layout, skipped = Layout(source, "", names, known.fewest_fields, 0), 0
    elif known.fields:
        layout, skipped = _by_position(source, lines)
    elif source.columns and all(name.isdecimal() for name in source.fields_named):
        layout, skipped = _by_position(source, lines)
        if layout.missing_columns and len(set(layout.headings) & set(COLUMNS)) > 1:
            layout, skipped = _by_header(source, lines)
    else:
        layout, skipped = _by_header(source, lines)
    return layout, skipped


def _by_position(source: Source, lines: Sequence[str]) -> tuple[Layout, int]:
    known, delimiter = all_formats()[source.format], detect_delimiter(lines)
    rows = [split_line(line, delimiter) for line in lines[:HEADER_SEARCH_LINES]]
    skipped, headings = lines_above_records(rows)
    if not headings and skipped == len(rows) and any(re.search(r"\w", line) for line in lines):
        raise LayoutError(
            f"It holds no records in the {source.format} format. Move it out of cdrs/ if it has no calls."
        )
    last = max((int(name) for name in source.fields_named if name.isdecimal()), default=0)
    is_ragged = known.is_ragged or not known.fields
    names = known.fields + ("",) * (last - len(known.fields))
    fewest = known.fewest_fields or last
    return Layout(source, delimiter, names, fewest, _usual_width(rows[skipped:]), is_ragged, headings), skipped


def lines_above_records(rows: Sequence[Sequence[str]]) -> tuple[int, tuple[str, ...]]:
    """The number of title lines with the header under them, if there is one, and its headings."""
    titles = next((index for index, cells in enumerate(rows) if not is_title(cells)), len(rows))
    if titles < len(rows) and not any(_FIGURE.fullmatch(cell.strip()) for cell in rows[titles]):
        return titles + 1, column_names(rows[titles], COLUMNS)
    return titles, ()


def _usual_width(rows: Sequence[Sequence[str]]) -> int:
    return max(widths := Counter(len(cells) for cells in rows if cells), key=widths.__getitem__, default=0)


def _by_header(source: Source, lines: Sequence[str]) -> tuple[Layout, int]:
    header = find_header(lines, headings_known_to(source))
    if header is None:
        named = [name for name in source.fields_named if not name.isdecimal()]
        raise LayoutError(
            f"It has no header with the columns that its source names ({', '.join(named)}). Give their positions."
            if named
            else f"It has no header with our columns ({', '.join(REQUIRED_COLUMNS)}), and no source in tollbook.yml "
            "gives it another layout."
        )
    names = header.names
    usual = _usual_width([split_line(line, header.delimiter) for line in lines[header.next_index :][:5]])
    fewest = max(position for position, name in enumerate(names, 1) if name)
    layout = Layout(source, header.delimiter, names, fewest, usual, headings=names)
    time = layout.position_of("started_at") or 0
    for number, line in enumerate(lines[: header.line_index], 1):
        cells = split_line(line, header.delimiter)
        if len(cells) > time and cells[time][:1].isdigit() and sum(map(bool, cells)) > 3:
            raise UnreadableError("It is a record above the header. Move the header to the top.", number)
    return layout, header.next_index


def _decimal_mark(layout: Layout, lines: Sequence[str]) -> str | None:
    position = layout.position_of("duration_seconds")
    if layout.source.decimal_mark or not layout.delimiter or position is None:
        return "," if layout.source.decimal_mark == "comma" else "."
    cells = (cell for line in lines for cell in split_line(line, layout.delimiter)[position : position + 1])
    return decimal_mark((cell for cell in cells if re.fullmatch("[-0-9., ]+", cell)), layout.delimiter)


def unit_in_heading(heading: str) -> str | None:
    words = column_name(heading).split("_")
    return next((unit for unit, ways in UNITS_IN_HEADINGS.items() if any(re.fullmatch(ways, w) for w in words)), None)


@lru_cache(maxsize=256)
def _check(layout: Layout) -> None:
    source, texts = layout.source, layout.reading.texts
    used = headings_known_to(source)
    faults = [f"Column {name} is there twice: keep one." for name in sorted(set(used)) if layout.names.count(name) > 1]
    for name in source.fields_named:
        if layout.field(name) == "null":
            hint = did_you_mean(name, filter(None, layout.names))
            faults.append(f"Its source reads {quoted(name)}, which it does not have.{hint}")
    if missing := layout.missing_columns:
        faults.append(
            f"It has no {', '.join(missing)}. Add the columns, or give the file a source in tollbook.yml "
            "that maps them with `columns:` or fixes them with `set:`."
        )
    if layout.headings == layout.names:
        faults += _misspellings([name for name in layout.names if name not in used], layout)
    faults += [
        f"Its source has `values` for {name}, and no such column." for name, _ in source.values if name not in texts
    ]
    if source.timed_from_seizure and "seizure_seconds" not in texts:
        faults.append("It has no time from seizure. Map `seizure_seconds`, or remove `timed_from_seizure`.")
    position = layout.position_of("duration_seconds")
    heading = "" if position is None else "".join(layout.headings[position : position + 1])
    if not (source.duration_unit or layout.format.fields) and (unit := unit_in_heading(heading)):
        faults.append(f"Column {heading} seems to be in {unit}. Say so with `duration_unit: {unit}` in its source.")
    if faults:
        raise LayoutError(" ".join(faults))


def _misspellings(extra: list[str], layout: Layout) -> list[str]:
    """A misspelled optional column would pass for an extra one, and its values would be ignored."""
    return [
        f"Column {near[0]} looks like {column}: map it with `columns:`, or rename it."
        for column in OPTIONAL_COLUMNS
        if column not in layout.reading.texts and not layout.source.columns
        if (near := difflib.get_close_matches(column, extra, n=1, cutoff=0.92))
    ]
