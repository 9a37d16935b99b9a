"""The published database and its marts."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb

from tollbook.problems import RefusalError
from tollbook.sql import Connection, connect, identifier, literal, relations_in
from tollbook.workspace import Workspace

# BI drivers may embed a DuckDB that cannot open the newest format.
STORAGE_VERSION = "v1.0.0"


def write_database(warehouse: Connection, folder: Path) -> None:
    """Tables only, so that it stands alone. `call_reference` lets `explain` classify calls as this run did."""
    warehouse.execute(
        f"attach {literal(folder / 'tollbook.duckdb')} as published (storage_version '{STORAGE_VERSION}')"
    )
    warehouse.execute("begin")
    for schema in ("main", "call_reference"):
        warehouse.execute(f"create schema if not exists published.{schema}")
        for name in map(identifier, relations_in(warehouse, schema)):
            warehouse.execute(f"create table published.{schema}.{name} as from {schema}.{name}")
    warehouse.execute("commit; detach published")


def write_parquet(warehouse: Connection, folder: Path) -> None:
    (folder / "marts").mkdir()
    for mart in relations_in(warehouse):
        warehouse.execute(f"copy main.{identifier(mart)} to {literal(folder / 'marts' / f'{mart}.parquet')}")


@contextmanager
def published(workspace: Workspace) -> Iterator[Connection]:
    if not workspace.database.exists():
        raise RefusalError("Nothing is published yet. Run `tollbook run` first.")
    try:
        connection = connect(workspace.database, read_only=True)
    except duckdb.IOException as error:
        if "lock" in str(error).lower():
            raise RefusalError(
                "Another program has out/tollbook.duckdb open for writing. Close it, or open it read-only there."
            ) from None
        raise RefusalError("out/tollbook.duckdb is damaged. Run `tollbook run` to write it again.") from None
    with connection:
        yield connection
