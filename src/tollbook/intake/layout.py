"""What a file's first lines and its source say about where its values are."""

import difflib
import re
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from tollbook.inputs.sources import Source
from tollbook.intake.formats import COLUMNS, OPTIONAL_COLUMNS, REQUIRED_COLUMNS, Format, all_formats
from tollbook.intake.sources import preset_of
from tollbook.intake.values import ANY_OTHER, IN_COLUMNS
from tollbook.problems import did_you_mean, quoted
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
SURE_ABSENCE_RECORDS = 50
UNITS_IN_HEADINGS = {"milliseconds": "ms|msecs?|milli[a-z]*", "minutes": "mins?|minutes|mou", "tenths": "tenths"}
_FIGURE = re.compile(r"[-+(]?[0-9][-+0-9:.,/ T]*(?:[AP]M|Z)?")


class LayoutError(UnreadableError):
    """The file is text, but not in the layout that its source says."""


@lru_cache(maxsize=256)
def with_preset(source: Source) -> Source:
    preset = preset_of(source.format)
    chosen = {*dict(source.columns), *dict(source.set)}
    if "ended_at" in chosen:
        chosen.add("duration_seconds")
    # A preset's list that ends with "any other" describes its own field alone.
    meanings = {name: pairs for name, pairs in preset.values if name not in chosen or ANY_OTHER not in dict(pairs)}
    meanings |= {name: (*meanings.get(name, ()), *pairs) for name, pairs in source.values}
    only = {column_name(name): (name, kept) for name, kept in (*preset.only, *source.only)}
    singles = ("timezone", "time_format", "duration_unit", "decimal_mark", "record", "fill_down")
    return replace(
        source,
        columns=(*(pair for pair in preset.columns if pair[0] not in chosen), *source.columns),
        set=(*(pair for pair in preset.set if pair[0] not in chosen), *source.set),
        values=tuple(meanings.items()),
        only=tuple(only.values()),
        positions=tuple((dict(preset.positions) | dict(source.positions)).items()),
        **{name: getattr(source, name) or getattr(preset, name) for name in singles},
    )


@dataclass(frozen=True)
class Layout:
    source: Source
    delimiter: str
    """Empty where fields have fixed positions, and in documents."""
    names: tuple[str, ...]
    """Of the fields, by position; empty where a field has none."""
    fewest_fields: int
    usual_fields: int
    is_ragged: bool = False
    headings: tuple[str, ...] = ()
    """Of the file's header, if it has one. Fields are found by them only if `names` are the same."""
    decimal_mark: str | None = "."
    are_lines_quoted: bool = False

    @property
    def format(self) -> Format:
        return all_formats()[self.source.format]

    @cached_property
    def options(self) -> Source:
        return with_preset(self.source)

    def field(self, name: str) -> int | None:
        """The index of a field, by its name or its position. A preset may list several names, as in `from|ani`."""
        if name.isdecimal():
            return int(name) - 1 if self.delimiter and int(name) <= len(self.names) else None
        ways = column_names([name, *name.split("|")], self.names)
        return next((self.names.index(way) for way in ways if way in self.names), None)

    @cached_property
    def mapped(self) -> dict[str, tuple[int, ...]]:
        """The fields that give each of our columns."""
        options, constants = self.options, dict(self.options.set)
        named = {} if preset_of(self.source.format).columns else {column: (column,) for column in COLUMNS}
        if "ended_at" in dict(options.columns):
            named.pop("duration_seconds", None)
        mapped = {}
        for column, names in (named | dict(options.columns)).items():
            found = tuple(index for index in map(self.field, names) if index is not None)
            if found and column not in constants:
                mapped[column] = found
        return mapped

    @cached_property
    def alternatives(self) -> dict[str, list[int]]:
        """For a column mapped as `a|b`, the fields that the file has. Each record takes the first that is not blank."""
        ways = {column: names[0].split("|") for column, names in self.options.columns if len(names) == 1}
        found = {column: [at for at in map(self.field, ways[column]) if at is not None] for column in ways}
        return {column: fields for column, fields in found.items() if len(fields) > 1}

    def fields_of(self, column: str) -> tuple[int, ...]:
        return self.mapped.get(column, ())

    @cached_property
    def columns(self) -> set[str]:
        """Those of ours that a field or a constant gives."""
        given = {*self.mapped, *dict(self.options.set)}
        return given | {f"{side}_trunk" for side in ("in", "out") if f"{side}_channel" in given}

    @property
    def missing_columns(self) -> list[str]:
        given = self.columns | (set(FROM_TRUNKS) if self.columns & {"in_trunk", "out_trunk"} else set())
        given |= {"duration_seconds"} if given & {"ended_at", "event"} else set()
        return [name for name in REQUIRED_COLUMNS if name not in given]

    def is_chosen(self, column: str | None) -> bool:
        """By the source, in place of what its preset says."""
        return column in dict(self.source.columns) or column in dict(self.source.set)


@lru_cache(maxsize=256)
def headings_known_to(source: Source) -> list[str]:
    named = [*source.fields_named, *(way for name in with_preset(source).fields_named for way in name.split("|"))]
    return [*COLUMNS, *(column_name(name) for name in named if not name.isdecimal())]


def find_layout(source: Source, lines: Sequence[str]) -> tuple[Layout, int]:
    """Also gives the number of lines before the records."""
    layout, skipped = unchecked_layout(source, lines)
    _check(layout)
    return replace(layout, decimal_mark=_decimal_mark(layout, lines[skipped:])), skipped


def document_layout(source: Source, sample: Sequence[Collection[str]]) -> Layout:
    """`sample` has the fields of the first records. A record may leave out a field that it has no value for."""
    known, options = all_formats()[source.format], with_preset(source)
    seen = set(column_names({name for fields in sample for name in fields}, headings_known_to(source)))
    names = {*options.fields_named, *known.other_rows, *known.untimed_rows, *(check.field for check in known.checks)}
    names |= {*COLUMNS} - ({*REQUIRED_COLUMNS, "in_trunk", "out_trunk", "answered_at"} - seen)
    names = {column_name(way) for name in names for way in name.split("|")}
    for name in map(column_name, source.fields_named):
        if name not in seen and (len(sample) >= SURE_ABSENCE_RECORDS or difflib.get_close_matches(name, seen, 1, 0.85)):
            names = (names | seen) - {name}
    layout = Layout(source, "", tuple(sorted(names)), 0, 0)
    _check(layout)
    return layout


def unchecked_layout(source: Source, lines: Sequence[str]) -> tuple[Layout, int]:
    known, options = all_formats()[source.format], with_preset(source)
    if options.positions:
        return _by_characters(source, lines)
    if known.fields:
        return _by_position(source, lines)
    if options.columns and all(name.isdecimal() for name in options.fields_named):
        layout, skipped = _by_position(source, lines)
        if not (layout.missing_columns and len(set(layout.headings) & set(COLUMNS)) > 1):
            return layout, skipped
    return _by_header(source, lines)


def _by_characters(source: Source, lines: Sequence[str]) -> tuple[Layout, int]:
    positions = dict(with_preset(source).positions)
    layout = Layout(source, "", tuple(positions), all_formats()[source.format].fewest_fields, 0)
    spans = [positions[layout.names[index]] for index in layout.fields_of("started_at")]
    if layout.fewest_fields or not spans:
        return layout, 0
    # Editors and printers drop the blanks at a line's end.
    fewest = max(positions[layout.names[index]][0] for name in REQUIRED_COLUMNS[:2] for index in layout.fields_of(name))
    starts = (line[spans[0][0] - 1 : spans[0][1]] for line in lines[:HEADER_SEARCH_LINES])
    skipped = next((index for index, start in enumerate(starts) if re.search("[0-9]", start)), 0)
    return replace(layout, fewest_fields=fewest), skipped


def _by_position(source: Source, lines: Sequence[str]) -> tuple[Layout, int]:
    known, delimiter = all_formats()[source.format], detect_delimiter(lines)
    rows = [split_line(line, delimiter) for line in lines[:HEADER_SEARCH_LINES]]
    skipped, headings = lines_above_records(rows)
    if not headings and skipped == len(rows) and any(re.search(r"\w", line) for line in lines):
        raise LayoutError(
            f"It holds no records in the {source.format} format. Move it out of cdrs/ if it has no calls."
        )
    last = max((int(name) for name in with_preset(source).fields_named if name.isdecimal()), default=0)
    is_ragged = known.is_ragged or not known.fields
    names = known.fields + ("",) * (last - len(known.fields))
    fewest = known.fewest_fields or last
    return Layout(source, delimiter, names, fewest, usual_width(rows[skipped:]), is_ragged, headings), skipped


def lines_above_records(rows: Sequence[Sequence[str]]) -> tuple[int, tuple[str, ...]]:
    """The number of title lines with the header under them, if there is one, and its headings."""
    titles = next((index for index, cells in enumerate(rows) if not is_title(cells)), len(rows))
    if titles < len(rows) and not any(_FIGURE.fullmatch(cell.strip()) for cell in rows[titles]):
        return titles + 1, column_names(rows[titles], COLUMNS)
    return titles, ()


def usual_width(rows: Sequence[Sequence[str]]) -> int:
    return max(widths := Counter(len(cells) for cells in rows if cells), key=widths.__getitem__, default=0)


def _by_header(source: Source, lines: Sequence[str]) -> tuple[Layout, int]:
    header = find_header(lines, headings_known_to(source))
    if header is None:
        named = [name for name in with_preset(source).fields_named if not name.isdecimal()]
        raise LayoutError(
            f"It has no header with the columns that its source names ({', '.join(named)}). Give their positions."
            if named
            else f"It has no header with our columns ({', '.join(REQUIRED_COLUMNS)}), and no source in tollbook.yml "
            "gives it another layout."
        )
    names = header.names
    usual = usual_width([split_line(line, header.delimiter) for line in lines[header.next_index :][:5]])
    fewest = max(position for position, name in enumerate(names, 1) if name)
    layout = Layout(source, header.delimiter, names, fewest, usual, headings=names)
    time, *_ = layout.fields_of("started_at") or (0,)
    for number, line in enumerate(lines[: header.line_index], 1):
        cells = split_line(line, header.delimiter)
        if len(cells) > time and cells[time][:1].isdigit() and sum(map(bool, cells)) > 3:
            raise UnreadableError("It is a record above the header. Move the header to the top.", number)
    return layout, header.next_index


def _decimal_mark(layout: Layout, lines: Sequence[str]) -> str | None:
    fields, chosen = layout.fields_of("duration_seconds"), layout.options.decimal_mark
    if chosen or not layout.delimiter or not fields:
        return "," if chosen == "comma" else "."
    cells = (cell for line in lines for cell in split_line(line, layout.delimiter)[fields[0] : fields[0] + 1])
    return decimal_mark((cell for cell in cells if re.fullmatch("[-0-9., ]+", cell)), layout.delimiter)


def unit_in_heading(heading: str) -> str | None:
    words = column_name(heading).split("_")
    return next((unit for unit, ways in UNITS_IN_HEADINGS.items() if any(re.fullmatch(ways, w) for w in words)), None)


@lru_cache(maxsize=256)
def _check(layout: Layout) -> None:
    source, given = layout.source, layout.columns
    used = headings_known_to(source)
    faults = [f"Column {name} is there twice: keep one." for name in sorted(set(used)) if layout.names.count(name) > 1]
    for name in source.fields_named:
        if layout.field(name) is None:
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
        f"Its source has `values` for {name}, and no such column." for name, _ in source.values if name not in given
    ]
    if source.timed_from_seizure and not ("seizure_seconds" in given or {"answered_at", "ended_at"} <= given):
        faults.append("It has no time from seizure. Map `seizure_seconds`, or remove `timed_from_seizure`.")
    if "event" in given and "call_id" not in given:
        faults.append("Its start and stop rows need an id that pairs them. Map `call_id`.")
    if source.fill_down and not layout.fields_of("started_at"):
        faults.append("`fill_down` needs a field for `started_at`, which is blank in a continuation row.")
    headings = layout.headings or layout.names
    heading = "".join(headings[index] for index in layout.fields_of("duration_seconds")[:1] if index < len(headings))
    is_presets = preset_of(source.format).columns and (layout.format.fields or not layout.is_chosen("duration_seconds"))
    if not (layout.options.duration_unit or is_presets) and (unit := unit_in_heading(heading)):
        unit = IN_COLUMNS if unit == "minutes" and layout.fields_of("duration_seconds")[1:] else unit
        faults.append(f"Column {heading} seems to be in {unit}. Say so with `duration_unit: {unit}` in its source.")
    if faults:
        raise LayoutError(" ".join(faults))


def _misspellings(extra: list[str], layout: Layout) -> list[str]:
    """A misspelled optional column would pass for an extra one, and its values would be ignored."""
    return [
        f"Column {near[0]} looks like {column}: map it with `columns:`, or rename it."
        for column in OPTIONAL_COLUMNS
        if column not in layout.columns and not layout.options.columns
        if (near := difflib.get_close_matches(column, extra, n=1, cutoff=0.92))
    ]
