"""Reads a few lines as a load would, and stores nothing."""

import tempfile
from pathlib import Path

from tollbook.intake.blocks import Block
from tollbook.intake.faults import faults
from tollbook.intake.records import typed_records
from tollbook.intake.rows import any_rows, lines_of
from tollbook.sql import Record, connect, records
from tollbook.store import schema


def sample_records(block: Block, most: int, scratch: Path | None = None) -> list[Record]:
    """Each has the store's columns, `is_call`, and `fault`, which is a Fault or None."""
    columns = ", ".join(name for name in schema.CALLS_AS_WRITTEN if name not in ("load_id", "line", "started_at"))
    with tempfile.TemporaryDirectory(dir=scratch, prefix="tollbook-") as folder, connect(threads=1) as connection:
        path = Path(folder, "sample.csv")
        path.write_bytes(b"".join(line + b"\n" for line in block.text.split(b"\n", most)[:-1]))
        found = records(
            connection,
            f"""
            select row_number + {block.first_line - 1} as line, cast(started_at as varchar) as started_at, {columns},
                is_call, case when is_call then fault end as fault
            from ({typed_records(block.layout, any_rows(block.layout, lines_of(path)))})
            where not is_filler order by line""",
        )
    known = faults(block.layout)
    return [record | {"fault": None if record["fault"] is None else known[record["fault"]]} for record in found]
