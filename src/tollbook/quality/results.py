"""The outcome of a check, as `fct_checks` holds it."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass

from tollbook.sql import Connection, create_table, insert_rows

TABLE = "quality.check_results"
COLUMNS = {
    "stage": "varchar",
    "subject": "varchar",
    "check_name": "varchar",
    "description": "varchar",
    "passed": "boolean",
    "rows_checked": "bigint",
    "rows_failed": "bigint",
}


@dataclass(frozen=True)
class CheckResult:
    stage: str
    subject: str
    check_name: str
    description: str
    passed: bool
    rows_checked: int | None
    rows_failed: int


def create_results_table(connection: Connection) -> None:
    connection.execute("create schema if not exists quality")
    create_table(connection, TABLE, COLUMNS)


def record_results(connection: Connection, results: Iterable[CheckResult]) -> None:
    insert_rows(connection, TABLE, list(COLUMNS), map(asdict, results))
