"""How an input table or a setting is declared. The reader, the gate, `init` and the docs all work from this."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from tollbook.inputs.cells import Kind
from tollbook.inputs.packed_rows import PackedRows
from tollbook.problems import Problem

Row = dict[str, Any]
"""Typed values by column, with `input_file` and `input_row`. A blank or unreadable cell is None."""


@dataclass
class Inputs:
    rows: dict[str, list[Row]] = field(default_factory=dict)
    """The workspace's rows, by table."""
    packed: dict[str, PackedRows] = field(default_factory=dict)
    """In place of `rows`, for a table that may have millions."""
    shipped: dict[str, list[Row]] = field(default_factory=dict)
    """The rows of the seeds that those tables add to."""
    settings: Row = field(default_factory=dict)
    unreadable: set[str] = field(default_factory=set)
    """Tables with a file that is refused whole. References to them are not checked."""
    problems: list[Problem] = field(default_factory=list)
    _indexes: dict[tuple[str, str], dict[str, Row]] = field(default_factory=dict)

    def all_rows(self, table: str) -> list[Row]:
        return self.shipped.get(table, []) + self.rows[table]

    def index(self, table: str, column: str) -> Mapping[str, Row]:
        """The first row with each value of a text column, by that value in lower case."""
        if (table, column) not in self._indexes:
            named = (row for row in reversed(self.all_rows(table)) if row[column] is not None)
            self._indexes[table, column] = {row[column].casefold(): row for row in named}
        return self._indexes[table, column]

    def find(self, table: str, column: str, code: str | None) -> Row | None:
        return None if code is None else self.index(table, column).get(code.casefold())


@dataclass(frozen=True)
class Rule:
    """One expectation of the input gate.

    Great Expectations is given one whole number a row, so neither a float nor a user's text reaches it.
    """

    name: str
    column: str
    description: str
    measure: Callable[[Sequence[Row], Inputs], Iterable[int | None]]
    """None where the rule does not apply."""
    complaint: Callable[[Row, Inputs], str]
    expectation: str
    arguments: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Column:
    name: str
    kind: Kind
    description: str
    required: bool = False
    default: str | None = None
    """As a user would write it."""
    refers_to: tuple[str, str] | None = None
    """A table and column. The value takes that column's spelling, and the gate refuses one that is not there."""
    may_be_unknown: bool = False
    """Lets a value through that is not in the column referred to."""


@dataclass(frozen=True)
class Table:
    name: str
    description: str
    columns: Sequence[Column]
    rules: Sequence[Rule] = ()
    required: bool = False
    seed: str | None = None
    """The file under `seeds/` whose rows this table adds to."""
    folder: str | None = None
    """A folder of the workspace whose files all hold this table, in place of one file in `inputs/`."""
    read: Callable[[Path, str], tuple[list[Row], list[Problem]]] | None = None
    """For a file in somebody else's layout: takes its path and the name to show."""
    settle: tuple[str, Callable[[Row], None]] | None = None
    """For a column whose kind depends on the rest of its row: rewrites the value, or raises CellError."""
    alternatives: Sequence[tuple[str, ...]] = ()
    """Sets of columns of which a file needs at least one."""
    added: Sequence[Column] = ()
    """Columns that the reader works out, and that no file has."""

    @property
    def sql_columns(self) -> dict[str, str]:
        typed = {column.name: column.kind.sql_type for column in (*self.columns, *self.added)}
        return typed | {"input_file": "varchar", "input_row": "integer"}


@dataclass(frozen=True)
class Setting:
    """A key of `tollbook.yml`, and a column of `stg_settings` with `_` for each dot of its name."""

    name: str
    kind: Kind
    description: str
    default: str | None = None
    lowest: int = 0
    """For numbers."""

    @property
    def column(self) -> str:
        return self.name.replace(".", "_")
