"""Writes the fast path's calls as Parquet that is quick to write and for DuckDB to read."""

from pathlib import Path

import pyarrow as pa
from pyarrow import parquet

ROWS_A_GROUP = 122_880


def write_data_file(calls: pa.Table, path: Path) -> None:
    """A column with no values is left out, and one with no nulls is spared the record of them."""
    fields = [
        field.with_nullable(calls[field.name].null_count > 0)
        for field in calls.schema
        if calls[field.name].null_count < calls.num_rows
    ]
    codes = [field.name for field in fields if pa.types.is_dictionary(field.type)]
    encodings = {pa.string(): "DELTA_LENGTH_BYTE_ARRAY", pa.bool_(): "PLAIN"}
    with pa.OSFile(str(path), "w") as file:
        parquet.write_table(
            pa.table([calls[field.name] for field in fields], schema=pa.schema(fields)),
            file,
            row_group_size=ROWS_A_GROUP,
            # DuckDB works a function out once for each distinct code, but not in a vector that spans two pages.
            max_rows_per_page=ROWS_A_GROUP,
            write_batch_size=16 * 1024,
            use_dictionary=codes,
            column_encoding={
                field.name: encodings.get(field.type, "DELTA_BINARY_PACKED")
                for field in fields
                if field.name not in codes
            },
            write_statistics=["load_id", "line", "started_at"],
            store_schema=False,
        )
