"""A table of the report: declared once, then read for both the page and the workbook."""

from collections import defaultdict
from dataclasses import dataclass, field, replace

from tollbook.report.wording import with_words
from tollbook.sql import Connection, Record

SHEET_ROWS = 5_000


@dataclass(frozen=True)
class ReportTable:
    title: str
    """Also the name of its sheet, so 31 characters at most."""
    note: str
    mart: str
    """Where the rows are that do not fit."""
    columns: dict[str, str]
    """The heading of each column of the query that is shown."""
    order: str
    query: str = ""
    """By default the whole mart."""
    sheet_columns: dict[str, str] = field(default_factory=dict)
    """Further columns, for which only the workbook has room."""
    totals: tuple[str, ...] = ()
    page_rows: int = 50

    def without(self, *columns: str) -> "ReportTable":
        kept = {name: heading for name, heading in self.columns.items() if name not in columns}
        return replace(self, columns=kept, totals=tuple(name for name in self.totals if name not in columns))


@dataclass(frozen=True)
class Listing:
    """The first rows of a table. The count and the totals are those of all its rows."""

    table: ReportTable
    types: dict[str, str]
    rows: list[Record]
    count: int
    totals: Record

    def first(self, rows: int) -> "Listing":
        return replace(self, rows=self.rows[:rows])

    def without(self, *columns: str) -> "Listing":
        return replace(self, table=self.table.without(*columns))


def read_table(marts: Connection, table: ReportTable) -> Listing:
    types, rows = _first_rows(marts, table, "", f"order by {table.order} limit {SHEET_ROWS}")
    return _listing(table, types, rows)


def read_by_account(marts: Connection, table: ReportTable, rows_each: int) -> dict[str, Listing]:
    partition = "partition by account_id"
    first = f"qualify row_number() over ({partition} order by {table.order}) <= {rows_each} order by {table.order}"
    types, rows = _first_rows(marts, table, partition, first)
    accounts = defaultdict(list)
    for row in rows:
        accounts[row["account_id"]].append(row)
    return {account: _listing(table, types, own).without("account_id", "name") for account, own in accounts.items()}


def _first_rows(
    marts: Connection, table: ReportTable, partition: str, first: str
) -> tuple[dict[str, str], list[Record]]:
    shown = ", ".join(table.columns | table.sheet_columns)
    totals = "".join(f", sum({name}) over ({partition}) as total_of_{name}" for name in table.totals)
    result = marts.execute(
        f"select {shown}, count(*) over ({partition}) as all_rows {totals} "
        f"from ({table.query or f'from {table.mart}'}) {first}"
    )
    types = {name: str(sql_type) for name, sql_type, *_ in result.description}
    return types, [with_words(dict(zip(types, row, strict=True))) for row in result.fetchall()]


def _listing(table: ReportTable, types: dict[str, str], rows: list[Record]) -> Listing:
    if not rows:
        return Listing(table, types, [], 0, {})
    totals = {name: rows[0][f"total_of_{name}"] for name in table.totals}
    return Listing(table, types, rows, rows[0]["all_rows"], totals)


def sums(*columns: str) -> str:
    return ", ".join(f"sum({name}) as {name}" for name in columns)


def sums_by(column: str, codes: dict[str, str], amount: str) -> str:
    """A column of sums for each code, under the name that `codes` gives it."""
    return ", ".join(
        f"coalesce(sum({amount}) filter (where {column} = '{code}'), 0) as {name}" for code, name in codes.items()
    )
