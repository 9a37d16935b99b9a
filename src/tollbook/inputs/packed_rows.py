"""The rows of a table that may have millions, kept compressed, with what the input gate needs of each."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from operator import itemgetter
from typing import Any

from tollbook.sql import Connection, Record

BATCH_ROWS = 20_000


class PackedRows:
    def __init__(self, columns: Mapping[str, str]) -> None:
        self._columns = columns
        self._batches: list[bytes] = []
        self._count = 0
        self.measures: dict[str, list[int | None]] = {}
        """By rule. They are taken as the rows are read, so that no row is unpacked unless it fails."""

    def add(self, rows: Sequence[Record], measures: Mapping[str, list[int | None]]) -> None:
        """Every batch but the last has `BATCH_ROWS`."""
        import pyarrow

        arrays = {name: _array(list(map(itemgetter(name), rows)), kind) for name, kind in self._columns.items()}
        batch, sink = pyarrow.record_batch(arrays), pyarrow.BufferOutputStream()
        options = pyarrow.ipc.IpcWriteOptions(compression="zstd", use_threads=False)
        with pyarrow.ipc.new_stream(sink, batch.schema, options=options) as writer:
            writer.write_batch(batch)
        self._batches.append(sink.getvalue().to_pybytes())
        self._count += len(rows)
        for rule, measured in measures.items():
            self.measures.setdefault(rule, []).extend(measured)

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, position: int) -> Record:
        batch, offset = divmod(position, BATCH_ROWS)
        row: Record = _unpacked(self._batches[batch]).slice(offset, 1).to_pylist()[0]
        return row

    def __iter__(self) -> Iterator[Record]:
        for batch in self._batches:
            yield from _unpacked(batch).to_pylist()

    def values_of(self, *columns: str) -> Iterator[tuple[Any, ...]]:
        """Far quicker than whole rows."""
        for batch in self._batches:
            yield from zip(*(_unpacked(batch)[name].to_pylist() for name in columns), strict=True)

    def insert_into(self, connection: Connection, table: str) -> None:
        for batch in self._batches:
            connection.register("packed_rows", _unpacked(batch))
            connection.execute(f"insert into {table} by name from packed_rows")
            connection.unregister("packed_rows")


@lru_cache(maxsize=1)
def _unpacked(batch: bytes) -> Any:
    import pyarrow

    return pyarrow.ipc.open_stream(batch).read_all()


def _array(values: list[Any], sql_type: str) -> Any:
    import pyarrow

    name, _, digits = sql_type.rstrip(")").partition("(")
    if name == "decimal":
        return pyarrow.array(values, pyarrow.decimal128(*map(int, digits.split(","))))
    types = {"varchar": "string", "date": "date32", "integer": "int32", "boolean": "bool"}
    return pyarrow.array(values, pyarrow.type_for_alias(types[name]))
