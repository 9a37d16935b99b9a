"""Writes a query to a file in the format asked for."""

import csv
import re
from decimal import Decimal
from pathlib import Path
from typing import Any, TextIO

from tollbook.sql import Connection, fetched, literal


def write_csv(connection: Connection, query: str, output: TextIO) -> None:
    result = connection.execute(query)
    writer = csv.writer(output, lineterminator="\n")
    writer.writerow(column[0] for column in result.description)
    writer.writerows(map(csv_cell, row) for row in fetched(result))


def csv_cell(content: Any) -> Any:
    if isinstance(content, Decimal):
        return csv_decimal(content)
    if isinstance(content, bool):
        return "true" if content else "false"
    # A spreadsheet would run such text as a formula. A signed number, like +12155550100, is harmless.
    if isinstance(content, str) and re.match(r"[=@\t\r]|[+-](?![0-9.]*$)", content):
        return f"'{content}"
    return content


def csv_decimal(number: Decimal) -> str:
    """Every digit, with no exponent, and no zeros after the second decimal."""
    return re.sub(r"(\.\d\d\d*?)0+$", r"\1", f"{number:f}")


def export_query(connection: Connection, name: str, query: str, path: Path, file_format: str | None = None) -> None:
    """With no format, the file's ending decides, and it is CSV if that says nothing."""
    file_format = file_format or path.suffix.lower().lstrip(".")
    if file_format == "parquet":
        # Lets a path that cannot be written fail as it does for the other formats.
        path.touch()
        connection.execute(f"copy ({query}) to {literal(path.resolve())} (format parquet)")
    elif file_format == "xlsx":
        from tollbook.exports.sheets import Sheet, write_workbook

        write_workbook(connection, [Sheet(name, query)], path)
    else:
        with path.open("w", newline="", encoding="utf-8") as output:
            write_csv(connection, query, output)
