"""Typed, formatted cells of a workbook, and a query as a sheet of them."""

import datetime as dt
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import xlsxwriter

from tollbook.problems import RefusalError
from tollbook.sql import Connection, fetched, value

MOST_ROWS = 1_048_575
WIDEST_COLUMN = 70
HEADING = {"bold": True, "font_color": "white", "bg_color": "#1f3a5f"}
# A spreadsheet has no date before this one.
FIRST_YEAR = 1900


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


def write_cell(worksheet: Any, row: int, column: int, content: Any, style: Any = None) -> None:
    """Each type has its own call, because `write` would take text like =1+1 for a formula."""
    if content is None:
        worksheet.write_blank(row, column, None, style)
    elif isinstance(content, str):
        if content.startswith("<r>") and content.endswith("</r>"):
            # XlsxWriter takes such text for its own XML and leaves it unescaped. In pieces, it stays text.
            worksheet.write_rich_string(row, column, "<", "r", content[2:], *filter(None, [style]))
        else:
            worksheet.write_string(row, column, content, style)
    elif isinstance(content, bool):
        worksheet.write_boolean(row, column, content, style)
    elif isinstance(content, dt.date):
        if content.year < FIRST_YEAR:
            worksheet.write_string(row, column, str(content), style)
        else:
            worksheet.write_datetime(row, column, content, style)
    else:
        worksheet.write_number(row, column, content, style)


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
    styles = [
        workbook.add_format({"num_format": number_format(name, str(kind))}) for name, kind, *_ in result.description
    ]
    worksheet.write_row(0, 0, names, workbook.add_format(HEADING))
    write_rows(worksheet, names, fetched(result), styles)


def write_rows(worksheet: Any, headings: Sequence[str], rows: Iterable[Sequence[Any]], styles: Sequence[Any]) -> None:
    """Fills a sheet under its first row, which is frozen and has filters, and fits the columns."""
    widths = [len(heading) + 4 for heading in headings]
    last_row = 0
    for last_row, row in enumerate(rows, 1):
        for column, content in enumerate(row):
            if content is not None:
                write_cell(worksheet, last_row, column, content, styles[column])
                # A figure needs room for its commas and sign, and for a total, or it shows as ####.
                widths[column] = max(widths[column], len(str(content)) + (2 if isinstance(content, str) else 7))
    for column, width in enumerate(widths):
        worksheet.set_column(column, column, min(width, WIDEST_COLUMN))
    worksheet.freeze_panes(1, 0)
    worksheet.autofilter(0, 0, last_row, len(headings) - 1)
