"""Loads one batch of lines with one DuckDB thread.

A large file is many batches and many small files are one, so memory and speed depend on neither.
"""

import os
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

import duckdb

from tollbook.intake.blocks import Block
from tollbook.intake.faults import UNFINISHED, UNKNOWN, faults
from tollbook.intake.formats import Fault
from tollbook.intake.layout import SPREADSHEET_MARKS, Layout
from tollbook.intake.plain import can_be_plain, plain_records
from tollbook.intake.records import typed_records
from tollbook.intake.rows import any_rows, can_be_well_formed, lines_of, well_formed_rows
from tollbook.sql import Connection, connect, literal, parquet_rows, value
from tollbook.store import schema
from tollbook.store.manifest import Part, Text

PLAIN_FROM_ROWS = 20_000
# Numbers and ids rarely repeat, so the search for a dictionary is ended early.
PARQUET_OPTIONS = (
    "format parquet, parquet_version v2, dictionary_size_limit 4000, write_bloom_filter false, use_tmp_file false"
)


@dataclass
class Span:
    """A run of a file's lines in a batch."""

    load_id: int
    first_row: int
    first_line: int
    first_byte: int
    rows: int = 0
    is_unfinished: bool = False
    """Its last line had no end."""


@dataclass
class Batch:
    layout: Layout
    path: Path
    spans: list[Span] = field(default_factory=list)
    rows: int = 0
    size: int = 0
    has_spreadsheet_marks: bool = False

    def append(self, load_id: int, block: Block) -> None:
        last = self.spans[-1] if self.spans else None
        if not last or (last.load_id, last.first_line + last.rows) != (load_id, block.first_line):
            self.spans.append(last := Span(load_id, self.rows + 1, block.first_line, self.size))
        with self.path.open("ab") as file:
            file.write(block.text)
        last.rows += block.lines
        last.is_unfinished = block.is_unfinished
        self.rows += block.lines
        self.size += len(block.text)
        self.has_spreadsheet_marks |= any(mark in block.text for mark in SPREADSHEET_MARKS)

    def take_back(self, load_id: int) -> None:
        """Removes the lines of the file that was added last."""
        while self.spans and self.spans[-1].load_id == load_id:
            span = self.spans.pop()
            self.rows, self.size = span.first_row - 1, span.first_byte
            os.truncate(self.path, self.size)


@dataclass(frozen=True)
class Rejection:
    """All of a file's records in a batch that have one fault."""

    load_id: int
    fault: Fault
    records: int
    first_line: int


@dataclass
class Loaded:
    parts: list[Part] = field(default_factory=list)
    records_read: Counter[int] = field(default_factory=Counter)
    """By load id, as is the next."""
    texts: dict[int, Text | None] = field(default_factory=dict)
    rejections: list[Rejection] = field(default_factory=list)

    def add(self, other: "Loaded") -> None:
        self.parts += other.parts
        self.records_read.update(other.records_read)
        self.texts |= other.texts
        self.rejections += other.rejections


def load_batch(batch: Batch, store: Path) -> Loaded:
    loaded = Loaded()
    for span in batch.spans:
        loaded.records_read[span.load_id] += span.rows
    spill = str(batch.path.with_suffix(".spill"))
    with connect(threads=1, memory_limit="500MB", temp_directory=spill) as connection:
        # Pushed down, the filter on faults would type every value twice.
        connection.execute("set disabled_optimizers = 'filter_pushdown, common_subexpressions'")
        calls = _write_calls(connection, batch)
        if sum(calls.values()) < batch.rows:
            _set_aside(connection, batch, _lines_not_in(batch, list(calls)), store, loaded)
        for path in (path for path, count in calls.items() if count):
            stored = parquet_rows([path], schema.CALLS)
            seen = connection.execute(f"select distinct cast(started_at as date), clock from ({stored})").fetchall()
            part = Part.keep("calls", path, store, sorted(loaded.records_read))
            part.days = sorted({day.isoformat() for day, _ in seen})
            part.clocks = sorted({clock for _, clock in seen if clock})
            loaded.parts.append(part)
    batch.path.unlink()
    return loaded


def _by_span(spans: list[Span], results: list[str]) -> str:
    """SQL that picks the result for a row's span, by binary search."""
    if len(spans) == 1:
        return results[0]
    half = len(spans) // 2
    before, after = _by_span(spans[:half], results[:half]), _by_span(spans[half:], results[half:])
    return f"case when row_number < {spans[half].first_row} then {before} else {after} end"


def _located(batch: Batch, rows: str) -> str:
    load_id = _by_span(batch.spans, [str(span.load_id) for span in batch.spans])
    shift = _by_span(batch.spans, [str(span.first_line - span.first_row) for span in batch.spans])
    return f"select *, {load_id} as load_id, row_number + {shift} as line from ({rows})"


def _lines_not_in(batch: Batch, written: list[Path]) -> str:
    calls = parquet_rows(written, schema.CALLS)
    return f"from ({_located(batch, lines_of(batch.path))}) anti join ({calls}) using (load_id, line)"


def _write_calls(connection: Connection, batch: Batch) -> dict[Path, int]:
    """By the quickest way that the batch allows. Gives the files written, with the calls in each."""
    layout, path, rest = batch.layout, batch.path.with_suffix(".calls"), batch.path.with_suffix(".rest")

    def write(records: str, columns: str, kept: str, path: Path) -> int:
        query = f"select {columns} from ({_located(batch, records)}) where {kept}"
        return int(value(connection, f"copy ({query}) to {literal(path)} ({PARQUET_OPTIONS})"))

    def write_typed(rows: str, path: Path) -> int:
        columns = (f"cast({name} as {kind}) as {name}" for name, kind in schema.CALLS_AS_WRITTEN.items())
        return write(typed_records(layout, rows), ", ".join(columns), "fault is null and is_call", path)

    def write_plain(rows: str) -> int:
        records, given = plain_records(layout, rows)
        columns = ["load_id", "line", *(name for name in schema.CALLS if name in given)]
        return write(records, ", ".join(columns), "is_plain", path)

    if can_be_well_formed(layout):
        with suppress(duckdb.InvalidInputException, duckdb.ConversionException):
            rows = well_formed_rows(layout, batch.path, trim=str)
            is_plain = _is_mostly_plain(connection, batch, rows)
            calls = write_plain(rows) if is_plain else write_typed(well_formed_rows(layout, batch.path), path)
            if calls == batch.rows:
                return {path: calls}
            if value(connection, f"select max(row_number) from ({rows})") == batch.rows:
                others = any_rows(layout, _lines_not_in(batch, [path]))
                return {path: calls, rest: write_typed(others, rest)} if is_plain else {path: calls}
    return {path: write_typed(any_rows(layout, lines_of(batch.path)), path)}


def _is_mostly_plain(connection: Connection, batch: Batch, rows: str) -> bool:
    if batch.rows < PLAIN_FROM_ROWS or not can_be_plain(batch.layout):
        return False
    sample, _ = plain_records(batch.layout, f"from ({rows}) limit 1000")
    return bool(value(connection, f"select count(*) filter (is_plain) * 10 >= count(*) * 8 from ({sample})"))


def _set_aside(connection: Connection, batch: Batch, lines: str, store: Path, loaded: Loaded) -> None:
    """Reads again the lines that gave no call, to keep their text and say why."""
    known = [*faults(batch.layout), UNFINISHED, UNKNOWN]
    of_shape = ", ".join(str(index) for index, fault in enumerate(known) if fault.column is None)
    last_rows = ", ".join(str(span.first_row + span.rows - 1) for span in batch.spans if span.is_unfinished)
    connection.execute(f"""
        create table others as
        select load_id, line, record_text, started_at, is_filler,
            case
                when not is_call then null
                when row_number in ({last_rows or 0}) and fault in ({of_shape}) then {known.index(UNFINISHED)}
                else coalesce(fault, {known.index(UNKNOWN)})
            end as fault
        from ({_located(batch, typed_records(batch.layout, any_rows(batch.layout, lines)))})""")
    groups = connection.execute("select load_id, is_filler, fault, count(*), min(line) from others group by all")
    for load_id, is_filler, fault, records, first_line in groups.fetchall():
        if is_filler:
            loaded.records_read[load_id] -= records
        elif fault is not None:
            loaded.rejections.append(Rejection(load_id, known[fault], records, first_line))
    path = batch.path.with_suffix(".aside")
    kept = f"""
        select load_id, line, if(fault is null, 'not_billable', 'rejected') as record_state,
            [{", ".join(literal(fault.column) for fault in known)}][fault + 1] as column_name,
            [{", ".join(literal(fault.reason) for fault in known)}][fault + 1] as reason,
            record_text, case when year(started_at) between 1980 and 2099 then started_at end as started_at
        from others where not is_filler order by load_id, line"""
    if value(connection, f"copy ({kept}) to {literal(path)} (format parquet)"):
        load_ids = connection.execute("select distinct load_id from others where not is_filler order by 1").fetchall()
        loaded.parts.append(Part.keep("set_aside", path, store, [load_id for (load_id,) in load_ids]))
