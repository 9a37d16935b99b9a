"""DuckDB connections, and the only ways in which a user's text or path enters SQL."""

import glob
import json
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import duckdb

Connection = duckdb.DuckDBPyConnection
Record = dict[str, Any]

FETCH_ROWS = 10_000


def connect(path: Path | None = None, *, read_only: bool = False, **settings: str | int) -> Connection:
    config: dict[str, Any] = {"autoinstall_known_extensions": False, **settings}
    connection = duckdb.connect(path or ":memory:", read_only=read_only, config=config)
    connection.execute("set enable_progress_bar = false")
    return connection


def second_connection(connection: Connection) -> Connection:
    """To the same database, for another thread."""
    second = connection.cursor()
    second.execute("set enable_progress_bar = false")
    return second


def literal(value: str | Path | None) -> str:
    if value is None:
        return "cast(null as varchar)"
    return "'" + str(value).replace("\0", "").replace("'", "''") + "'"


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def file_to_read(path: Path) -> str:
    """DuckDB's readers take a path for a pattern, so brackets and stars are escaped."""
    return literal(glob.escape(str(path)))


def parquet_rows(paths: Sequence[Path], columns: Mapping[str, str]) -> str:
    """A query for these columns of these files, of which there may be none. A column that a file lacks is null."""
    if not paths:
        return f"select {', '.join(f'cast(null as {kind}) as {name}' for name, kind in columns.items())} where false"
    files = ", ".join(map(file_to_read, paths))
    fields = (f"'{name}': {{name: '{name}', type: '{kind}', default_value: null}}" for name, kind in columns.items())
    return f"select * from read_parquet([{files}], hive_partitioning = false, schema = map {{{', '.join(fields)}}})"


def create_table(
    connection: Connection, table: str, columns: Mapping[str, str], rows: Iterable[Mapping[str, Any]] = ()
) -> None:
    definitions = ", ".join(f"{identifier(name)} {kind}" for name, kind in columns.items())
    connection.execute(f"create or replace table {table} ({definitions})")
    insert_rows(connection, table, list(columns), rows)


def insert_rows(connection: Connection, table: str, columns: Sequence[str], rows: Iterable[Mapping[str, Any]]) -> None:
    """Values travel as text in a file: decimals stay exact, and it is far quicker than parameters."""
    lines = [json.dumps({name: row.get(name) for name in columns}, default=str) for row in rows]
    if not lines:
        return
    with tempfile.TemporaryDirectory(prefix="tollbook-") as folder:
        path = Path(folder, "rows.json")
        path.write_text("\n".join(lines))
        as_text = ", ".join(f"{literal(name)}: 'varchar'" for name in columns)
        connection.execute(
            f"insert into {table} by name select * from read_json({file_to_read(path)}, "
            f"format = 'newline_delimited', hive_partitioning = false, columns = {{{as_text}}})"
        )


def records(connection: Connection, query: str) -> list[Record]:
    """Write values into the query with `literal`: binding a parameter makes DuckDB import pandas."""
    result = connection.execute(query)
    names = [column[0] for column in result.description]
    return [dict(zip(names, row, strict=True)) for row in result.fetchall()]


def value(connection: Connection, query: str) -> Any:
    return connection.execute(query).fetchall()[0][0]


def fetched(result: Connection) -> Iterator[tuple[Any, ...]]:
    while rows := result.fetchmany(FETCH_ROWS):
        yield from rows


def relations_in(connection: Connection, schema: str = "main") -> list[str]:
    found = connection.execute(
        "select table_name from information_schema.tables "
        f"where table_catalog = current_database() and table_schema = {literal(schema)} order by 1"
    )
    return [name for (name,) in found.fetchall()]
