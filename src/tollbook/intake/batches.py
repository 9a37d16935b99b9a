"""Loads one batch of lines with one DuckDB thread."""

import sys
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

import duckdb

from tollbook.intake.batch_files import Batch
from tollbook.intake.faults import UNFINISHED, UNKNOWN, faults
from tollbook.intake.formats import Fault
from tollbook.intake.records import typed_records
from tollbook.intake.rows import any_rows, can_be_well_formed, lines_of, well_formed_rows
from tollbook.sql import Connection, connect, literal, parquet_rows, second_connection, value
from tollbook.store import schema
from tollbook.store.manifest import DataFile, Text

FAST_PATH_FROM_ROWS = 20_000
MEGABYTES_A_BATCH = 500
# Numbers and ids rarely repeat, so the search for a dictionary is ended early.
PARQUET_OPTIONS = (
    "format parquet, parquet_version v2, dictionary_size_limit 4000, write_bloom_filter false, use_tmp_file false"
)


@dataclass(frozen=True)
class Rejection:
    """All of a file's records in a batch that have one fault."""

    load_id: int
    fault: Fault
    records: int
    first_line: int


@dataclass
class Loaded:
    data_files: list[DataFile] = field(default_factory=list)
    records_read: Counter[int] = field(default_factory=Counter)
    """By load id, as is the next."""
    texts: dict[int, Text | None] = field(default_factory=dict)
    rejections: list[Rejection] = field(default_factory=list)

    def add(self, other: "Loaded") -> None:
        self.data_files += other.data_files
        self.records_read.update(other.records_read)
        self.texts |= other.texts
        self.rejections += other.rejections


def loading_database(scratch: Path, batches_at_once: int) -> Connection:
    """It has no threads of its own: each batch is worked on by the thread that asks."""
    limit = f"{MEGABYTES_A_BATCH * batches_at_once}MB"
    database = connect(threads=1, memory_limit=limit, temp_directory=str(scratch / "spill"))
    # Pushed down, the filter on faults would type every value twice.
    database.execute("set global disabled_optimizers = 'filter_pushdown, common_subexpressions'")
    return database


def release_memory() -> None:
    """For when the loading threads have ended. Arrow would keep what they used to the end of the run."""
    if fast_path := sys.modules.get("tollbook.intake.fast_path"):
        fast_path.release_memory()


def load_batch(database: Connection, batch: Batch, store: Path) -> Loaded:
    batch.layout = replace(batch.layout, has_spreadsheet_marks=batch.has_spreadsheet_marks)
    loaded = Loaded()
    for span in batch.spans:
        loaded.records_read[span.load_id] += span.rows
    with second_connection(database) as connection:
        calls = _write_calls(connection, batch)
        if sum(calls.values()) < batch.rows:
            _keep_rejected(connection, batch, _lines_left(connection, batch, list(calls)), store, loaded)
        for path in (path for path, count in calls.items() if count):
            stored = parquet_rows([path], schema.CALLS)
            seen = connection.execute(f"select distinct cast(started_at as date), clock from ({stored})").fetchall()
            data_file = DataFile.keep("calls", path, store, sorted(loaded.records_read))
            data_file.days = sorted({day.isoformat() for day, _ in seen})
            data_file.timezones = sorted({timezone for _, timezone in seen if timezone})
            loaded.data_files.append(data_file)
    batch.path.unlink()
    return loaded


def _lines_left(connection: Connection, batch: Batch, written: list[Path]) -> str:
    """SQL for the lines that are in none of these files. The first answer is kept, to narrow the next from."""
    calls = parquet_rows(written[-1:], schema.CALLS)
    lines = "from lines_left" if written[1:] else batch.located(lines_of(batch.path))
    left = f"from ({lines}) anti join ({calls}) using (load_id, line)"
    connection.execute(f"create or replace temporary table lines_left as {left}")
    return "from lines_left"


def _write_calls(connection: Connection, batch: Batch) -> dict[Path, int]:
    """By the quickest way that the batch allows. Gives the files written, with the calls in each."""
    layout, path, rest = batch.layout, batch.path.with_suffix(".calls"), batch.path.with_suffix(".rest")

    def write_typed(rows: str, path: Path) -> int:
        columns = ", ".join(f"cast({name} as {kind}) as {name}" for name, kind in schema.CALLS_AS_WRITTEN.items())
        query = f"select {columns} from ({batch.located(typed_records(layout, rows))}) where fault is null and is_call"
        return int(value(connection, f"copy ({query}) to {literal(path)} ({PARQUET_OPTIONS})"))

    if can_be_well_formed(layout):
        with suppress(duckdb.InvalidInputException, duckdb.ConversionException):
            if calls := _write_fast(connection, batch, path):
                if calls == batch.rows:
                    return {path: calls}
                return {path: calls, rest: write_typed(any_rows(layout, _lines_left(connection, batch, [path])), rest)}
            rows = well_formed_rows(layout, batch.path, batch.has_quotes)
            calls = write_typed(rows, path)
            if calls == batch.rows or _each_line_was_a_row(connection, batch, rows, path):
                return {path: calls}
    return {path: write_typed(any_rows(layout, lines_of(batch.path)), path)}


def _write_fast(connection: Connection, batch: Batch, path: Path) -> int | None:
    if batch.rows < FAST_PATH_FROM_ROWS:
        return None
    # Imported late: a small load would not win back the time that importing Arrow takes.
    from tollbook.intake.fast_path import write_fast

    return write_fast(connection, batch, path)


def _each_line_was_a_row(connection: Connection, batch: Batch, rows: str, written: Path) -> bool:
    """The parser passes over blank lines and may join others. If it did, the last row has too low a number."""
    last = batch.spans[-1]
    is_last_line = f"load_id = {last.load_id} and line = {last.first_line + last.rows - 1}"
    if value(connection, f"select count(*) from ({parquet_rows([written], schema.CALLS)}) where {is_last_line}"):
        return True
    return bool(value(connection, f"select max(row_number) from ({rows})") == batch.rows)


def _keep_rejected(connection: Connection, batch: Batch, lines: str, store: Path, loaded: Loaded) -> None:
    """Reads again the lines that gave no call, to keep their text and say why."""
    known = [*faults(batch.layout), UNFINISHED, UNKNOWN]
    of_shape = ", ".join(str(index) for index, fault in enumerate(known) if fault.column is None)
    last_rows = ", ".join(str(span.first_row + span.rows - 1) for span in batch.spans if span.is_unfinished)
    connection.execute(f"""
        create temporary table others as
        select load_id, line, record_text, started_at, is_filler,
            case
                when not is_call then null
                when row_number in ({last_rows or 0}) and fault in ({of_shape}) then {known.index(UNFINISHED)}
                else coalesce(fault, {known.index(UNKNOWN)})
            end as fault
        from ({batch.located(typed_records(batch.layout, any_rows(batch.layout, lines)))})""")
    groups = connection.execute("select load_id, is_filler, fault, count(*), min(line) from others group by all")
    for load_id, is_filler, fault, records, first_line in groups.fetchall():
        if is_filler:
            loaded.records_read[load_id] -= records
        elif fault is not None:
            loaded.rejections.append(Rejection(load_id, known[fault], records, first_line))
    path = batch.path.with_suffix(".rejected")
    kept = f"""
        select load_id, line, if(fault is null, 'not_billable', 'rejected') as record_state,
            [{", ".join(literal(fault.column) for fault in known)}][fault + 1] as column_name,
            [{", ".join(literal(fault.reason) for fault in known)}][fault + 1] as reason,
            record_text, case when year(started_at) between 1980 and 2099 then started_at end as started_at
        from others where not is_filler order by load_id, line"""
    if value(connection, f"copy ({kept}) to {literal(path)} (format parquet)"):
        load_ids = connection.execute("select distinct load_id from others where not is_filler order by 1").fetchall()
        loaded.data_files.append(DataFile.keep("set_aside", path, store, [load_id for (load_id,) in load_ids]))
