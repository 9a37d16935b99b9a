"""Queries as formatted sheets of a workbook."""

import datetime as dt
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import xlsxwriter

from tollbook.problems import RefusalError
from tollbook.publish.export import fetched
from tollbook.sql import Connection, value

MOST_ROWS = 1_048_575
WIDEST_COLUMN = 70


@dataclass(frozen=True)
class Sheet:
    name: str
    query: str


def number_format(name: str, sql_type: str) -> str:
    if sql_type == "DATE":
        return "yyyy-mm" if name.endswith("period") else "yyyy-mm-dd"
    if sql_type.startswith("TIMESTAMP"):
        return "yyyy-mm-dd hh:mm:ss"
    if sql_type.startswith("DECIMAL"):
        places = int(sql_type.rstrip(")").partition(",")[2])
        if name.endswith("_usd"):
            return "$#,##0.00;[Red]-$#,##0.00"
        return "#,##0.00" + "#" * (places - 2) if places >= 2 else "General"
    return "#,##0" if sql_type.endswith(("INT", "INTEGER")) else "General"


def write_workbook(connection: Connection, sheets: Iterable[Sheet], path: Path) -> None:
    with path.open("wb") as file, xlsxwriter.Workbook(file, {"constant_memory": True}) as workbook:
        for sheet in sheets:
            add_sheet(workbook, connection, sheet)


def add_sheet(workbook: Any, connection: Connection, sheet: Sheet) -> None:
    rows = value(connection, f"select count(*) from ({sheet.query})")
    if rows > MOST_ROWS:
        raise RefusalError(f"{sheet.name} has {rows:,} rows, more than a sheet holds. Export it as csv or parquet.")
    worksheet = workbook.add_worksheet(sheet.name[:31])
    result = connection.execute(sheet.query)
    names = [column[0] for column in result.description]
    formats = [
        workbook.add_format({"num_format": number_format(name, str(kind))}) for name, kind, *_ in result.description
    ]
    widths = [len(name) + 4 for name in names]
    heading = workbook.add_format({"bold": True, "font_color": "white", "bg_color": "#1f3a5f"})
    worksheet.write_row(0, 0, names, heading)
    for row_number, row in enumerate(fetched(result), 1):
        for column, content in enumerate(row):
            if content is None:
                continue
            # Each type has its own call, because `write` would take text like =1+1 for a formula.
            if isinstance(content, str):
                worksheet.write_string(row_number, column, content)
            elif isinstance(content, bool):
                worksheet.write_boolean(row_number, column, content)
            elif isinstance(content, dt.date):
                worksheet.write_datetime(row_number, column, content, formats[column])
            else:
                worksheet.write_number(row_number, column, content, formats[column])
            widths[column] = max(widths[column], len(str(content)) + 3)
    for column, width in enumerate(widths):
        worksheet.set_column(column, column, min(width, WIDEST_COLUMN))
    worksheet.freeze_panes(1, 0)
    worksheet.autofilter(0, 0, rows, len(names) - 1)
