"""A published mart as CSV, a workbook or Parquet."""

from tollbook.exports.files import csv_cell, export_query, write_csv
from tollbook.problems import RefusalError, did_you_mean, quoted
from tollbook.sql import Connection, relations_in

__all__ = ["csv_cell", "export_query", "find_mart", "write_csv"]


def find_mart(connection: Connection, name: str) -> str:
    marts = relations_in(connection)
    for candidate in (name.lower(), f"fct_{name.lower()}", f"dim_{name.lower()}"):
        if candidate in marts:
            return candidate
    raise RefusalError(f"{quoted(name)} is not a mart.{did_you_mean(name, marts)} The marts are: {', '.join(marts)}.")
