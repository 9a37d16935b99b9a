"""The rows of a table that may have millions, kept compressed, with what the input gate needs of each."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from operator import itemgetter
from typing import TYPE_CHECKING, Any

from tollbook.sql import Connection, Record

if TYPE_CHECKING:
    import polars as pl

BATCH_ROWS = 20_000
_SPARE_PLACES = 12


class PackedRows:
    def __init__(self, columns: Mapping[str, str]) -> None:
        self._columns = columns
        self._batches: list[bytes] = []
        self._count = 0
        self.measures: dict[str, list[int | None]] = {}
        """By rule. They are taken as the rows are read, so that no row is unpacked unless it fails."""

    def add(self, rows: Sequence[Record], measures: Mapping[str, list[int | None]]) -> None:
        """Every batch but the last has `BATCH_ROWS`."""
        import polars as pl

        columns = {name: _series(list(map(itemgetter(name), rows)), kind) for name, kind in self._columns.items()}
        self._batches.append(pl.DataFrame(columns).write_ipc_stream(None, compression="zstd").getvalue())
        self._count += len(rows)
        for rule, measured in measures.items():
            self.measures.setdefault(rule, []).extend(measured)

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, position: int) -> Record:
        batch, offset = divmod(position, BATCH_ROWS)
        return _unpacked(self._batches[batch]).row(offset, named=True)

    def __iter__(self) -> Iterator[Record]:
        for batch in self._batches:
            yield from _unpacked(batch).to_dicts()

    def values_of(self, *columns: str) -> Iterator[tuple[Any, ...]]:
        """Far quicker than whole rows."""
        for batch in self._batches:
            yield from zip(*(_unpacked(batch)[name].to_list() for name in columns), strict=True)

    def insert_into(self, connection: Connection, table: str) -> None:
        for batch in self._batches:
            # DuckDB would ask for pyarrow to read the frame itself.
            connection.register("packed_rows", _unpacked(batch).__arrow_c_stream__())
            connection.execute(f"insert into {table} by name from packed_rows")
            connection.unregister("packed_rows")


@lru_cache(maxsize=1)
def _unpacked(batch: bytes) -> "pl.DataFrame":
    import polars as pl

    return pl.read_ipc_stream(batch)


def _series(values: list[Any], sql_type: str) -> "pl.Series":
    import polars as pl

    name, _, digits = sql_type.rstrip(")").partition("(")
    if name != "decimal":
        types = {"varchar": pl.String(), "date": pl.Date(), "integer": pl.Int32(), "boolean": pl.Boolean()}
        return pl.Series(values, dtype=types[name])
    precision, places = map(int, digits.split(","))
    # Polars takes a decimal's text far quicker than the decimal.
    texts = pl.Series([None if value is None else str(value) for value in values], dtype=pl.String())
    exact = texts.cast(pl.Decimal(38, places + _SPARE_PLACES))
    stored = exact.cast(pl.Decimal(precision, places))
    # Polars rounds without a word.
    if (stored.cast(exact.dtype) != exact).any():
        raise ValueError(f"A value has more decimals than {sql_type} keeps.")
    return stored
