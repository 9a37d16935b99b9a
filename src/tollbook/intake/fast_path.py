"""A fast path for large batches. Arrow types whole columns in a fraction of the time that `typed_records` takes.

It takes only records whose every value is in a usual spelling, and gives for them what `typed_records` would.
It judges nothing: all other lines are left to that.
"""

import datetime as dt
import re
from collections.abc import Callable, Iterator
from functools import partial, reduce
from pathlib import Path

import numpy
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

from tollbook.inputs.cells import ROUTES
from tollbook.intake import fast_path_values as values
from tollbook.intake.batch_files import Batch
from tollbook.intake.fast_path_files import ROWS_A_GROUP, write_data_file
from tollbook.intake.fast_path_values import Column
from tollbook.intake.faults import LONGEST_CALL_MS, NUMBERS
from tollbook.intake.formats import COLUMNS, FLAGS
from tollbook.intake.layout import Layout
from tollbook.intake.rows import BUFFER_BYTES, well_formed_rows
from tollbook.sql import Connection

SAMPLE_ROWS = 1000
LEAST_TYPED_ROWS = 800
_FIRST_TIME, _LAST_TIME = dt.datetime(1980, 1, 3), dt.datetime(2099, 12, 29)
_REPEATING: dict[str, Callable[[Column], Column]] = {
    "direction": partial(values.one_of, names=("originating", "terminating")),
    "route": partial(values.one_of, names=ROUTES),
    **dict.fromkeys(("carrier", "end_office", "in_trunk", "out_trunk"), values.code),
    **dict.fromkeys(FLAGS, values.yes_no),
}


def write_fast(connection: Connection, batch: Batch, path: Path) -> int | None:
    """Gives the number of calls written, or None if the fast path does not suit the batch."""
    layout = batch.layout
    if not _suits_fast_path(layout):
        return None
    rows = f"select columns('^f[0-9]') from ({well_formed_rows(layout, batch.path, batch.has_quotes, trim=str)})"
    sample = connection.sql(f"{rows} limit {SAMPLE_ROWS}").to_arrow_table()
    if not sample.num_rows or _typed_calls(layout, sample).num_rows < LEAST_TYPED_ROWS:
        return None
    try:
        # Arrow's parser is the quicker, but would pass over a stray quote.
        fields = connection.sql(rows).to_arrow_table() if batch.has_quotes else _unquoted_fields(batch)
    except pa.ArrowInvalid:
        return None
    if fields.num_rows != batch.rows:
        return None
    fields = fields.append_column("load_id", _load_ids(batch)).append_column("line", _lines(batch))
    calls = pa.concat_tables(_typed_calls(layout, group) for group in _groups(fields))
    write_data_file(calls, path)
    return int(calls.num_rows)


def release_memory() -> None:
    # The allocator ignores the request from a thread that it has never served.
    pa.allocate_buffer(1)
    pa.default_memory_pool().release_unused()


def _suits_fast_path(layout: Layout) -> bool:
    """Whether each of our columns is simply a field or a constant."""
    reading, source = layout.reading, layout.source
    return (
        "direction" in reading.texts
        and set(reading.texts) <= set(COLUMNS)
        and all(re.fullmatch("f[0-9]+|'[^']*'", text) for text in reading.texts.values())
        and (reading.duration_unit, layout.decimal_mark) == ("seconds", ".")
        and not (reading.faults or source.only or source.time_format)
    )


def _unquoted_fields(batch: Batch) -> pa.Table:
    layout = batch.layout
    names = [f"f{position}" for position in range(1, layout.usual_fields + 1)]
    wanted = sorted({text for text in layout.reading.texts.values() if text[0] == "f"})
    with pa.OSFile(str(batch.path)) as file:
        return csv.read_csv(
            file,
            csv.ReadOptions(use_threads=False, column_names=names, block_size=BUFFER_BYTES),
            csv.ParseOptions(delimiter=layout.delimiter, quote_char=False, ignore_empty_lines=False),
            csv.ConvertOptions(
                check_utf8=False,
                column_types=dict.fromkeys(wanted, pa.string()),
                include_columns=wanted,
                include_missing_columns=True,
                null_values=[""],
                strings_can_be_null=True,
            ),
        )


def _load_ids(batch: Batch) -> Column:
    return pa.chunked_array([numpy.full(span.rows, span.load_id, numpy.int32) for span in batch.spans], pa.int32())


def _lines(batch: Batch) -> Column:
    return pa.chunked_array([numpy.arange(span.rows) + span.first_line for span in batch.spans], pa.int64())


def _groups(fields: pa.Table) -> Iterator[pa.Table]:
    return (fields.slice(first, ROWS_A_GROUP) for first in range(0, fields.num_rows, ROWS_A_GROUP))


def _typed_calls(layout: Layout, fields: pa.Table) -> pa.Table:
    """The store's columns, for the rows in which each value that is there could be typed."""
    texts = {
        column: fields[sql].combine_chunks() if sql[0] == "f" else pa.repeat(sql[1:-1], fields.num_rows)
        for column, sql in layout.reading.texts.items()
    }
    local, in_utc = values.times(texts["started_at"])
    timezones = pa.array([layout.source.timezone or "UTC", "UTC"])
    has_timezone = local.is_null() if layout.source.timezone is None else True
    calls = {
        **{column: fields[column] for column in ("load_id", "line") if column in fields.column_names},
        "started_at": pc.coalesce(local, in_utc),
        "clock": pa.DictionaryArray.from_arrays(values.where(has_timezone, local.is_null().cast(pa.int8())), timezones),
        "duration_ms": values.each_distinct(texts["duration_seconds"], values.milliseconds),
    }
    tests = [
        pc.greater_equal(calls["started_at"], _FIRST_TIME),
        pc.less_equal(calls["started_at"], _LAST_TIME),
        pc.less_equal(calls["duration_ms"], LONGEST_CALL_MS),
        texts["direction"].is_valid(),
    ]
    for column, text in texts.items():
        if column in NUMBERS:
            typed = dict(zip((f"{column}_digits", column), values.numbers(text), strict=True))
        elif column in _REPEATING:
            typed = {column: values.each_distinct(text, _REPEATING[column])}
        elif column == "call_id":
            typed = {column: values.call_id(text)}
        else:
            continue
        calls |= typed
        tests.append(reduce(pc.or_, (each.is_valid() for each in typed.values()), text.is_null()))
    is_typed = reduce(pc.and_, tests)
    return pa.table(calls) if is_typed.true_count == fields.num_rows else pa.table(calls).filter(is_typed)
