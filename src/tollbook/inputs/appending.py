"""Adds rows to the end of an input table's file, and leaves the rest of it as the user saved it."""

import codecs
import csv
import datetime as dt
import io
import re
import shutil
import zipfile
from collections.abc import Sequence
from copy import copy
from decimal import Decimal
from pathlib import Path

from tollbook.files import put_in_place
from tollbook.formatting import period_code
from tollbook.inputs import cells
from tollbook.inputs.grids import Grid, read_grid
from tollbook.inputs.spec import Row, Table
from tollbook.inputs.table_files import read_table_file
from tollbook.text.decoding import END_OF_FILE_MARK, UnreadableError, wide_encoding
from tollbook.text.numbers import decimal_mark
from tollbook.text.spreadsheets import table_sheet_name

# The parts of a workbook that openpyxl would not save as they were.
FRAGILE_PARTS = re.compile(r"xl/(charts|media|drawings/drawing|pivot|slicer|ctrlProps|threadedComments|connections)")


class CannotAppendError(Exception):
    """The file is as it was. The message says why, as a clause."""


def append_rows(table: Table, path: Path, rows: Sequence[Row]) -> None:
    """The file changes in one step, and only if it then reads as its old rows and these."""
    path = path.resolve()
    known = [column.name for column in table.columns]
    grid = read_grid(path, known) if path.exists() else None
    needed = [name for name in known if any(row.get(name) is not None for row in rows)]
    added = [name for name in needed if name not in grid.names] if grid else known
    draft = path.with_name(f".draft-{path.name}")
    try:
        if path.suffix.lower() in (".xlsx", ".xlsm"):
            _write_workbook(table, path, draft, grid, added, rows)
        elif path.suffix.lower() in (".csv", ".tsv", ".txt"):
            draft.write_bytes(_longer_text(table, path.read_bytes() if grid else b"", grid, added, rows))
        else:
            raise CannotAppendError("it is neither a text file nor a workbook")
        if _values(table, draft) != [*(_values(table, path) if grid else []), *(list(map(r.get, known)) for r in rows)]:
            raise CannotAppendError("it would not read the same afterwards")
        if path.exists():
            shutil.copymode(path, draft)
        put_in_place(draft, path)
    except (UnreadableError, UnicodeError):
        raise CannotAppendError("it would not read the same afterwards") from None
    finally:
        draft.unlink(missing_ok=True)


def _values(table: Table, path: Path) -> list[list[object]]:
    rows, problems = read_table_file(table, path, path.name)
    if problems:
        raise CannotAppendError("it would not read the same afterwards, as happens where its cells are formulas")
    return [[row[column.name] for column in table.columns] for row in rows]


def as_text(table: Table, name: str, content: object) -> str:
    if isinstance(content, dt.date) and any(each.name == name and each.kind is cells.PERIOD for each in table.columns):
        return period_code(content)
    return "" if content is None else str(content)


def _longer_text(table: Table, content: bytes, grid: Grid | None, added: list[str], rows: Sequence[Row]) -> bytes:
    encoding = _encoding(content)
    text = content.decode(encoding).rstrip(END_OF_FILE_MARK.decode())
    lines = re.findall(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+", text) or [""]
    ending = next(iter(re.findall(r"\r\n|\r|\n", text)), "\n")
    delimiter, names, at = (grid.delimiter, list(grid.names), grid.header_row - 1) if grid else (",", [], 0)
    if not lines[-1].endswith(("\r", "\n")):
        lines[-1] += ending
    if added:
        lines[at] = delimiter.join([*filter(None, [lines[at].rstrip("\r\n")]), *added]) + ending
    amounts = (cell for _, row in (grid.rows if grid else []) for cell in row if re.fullmatch(r"\d+[.,]\d\d", cell))
    mark = decimal_mark(amounts, delimiter) or ","

    def cell(name: str, content: object) -> str:
        written = as_text(table, name, content)
        if isinstance(content, Decimal):
            return written.replace(".", mark)
        # A spreadsheet would run it as a formula. The reader knows this way of keeping it text.
        return f'="{written}"' if written.startswith(("=", "+", "-", "@")) else written

    output = io.StringIO()
    writer = csv.writer(output, delimiter=delimiter, lineterminator=ending)
    writer.writerows([cell(name, row.get(name)) for name in names + added] for row in rows)
    return "".join([*lines, output.getvalue()]).encode(encoding)


def _encoding(content: bytes) -> str:
    """With its byte order spelled out, so that a mark at the start is kept as it is."""
    if wide := wide_encoding(content):
        is_little = content.startswith(codecs.BOM_UTF16_LE)
        return wide if wide.endswith("e") else f"{wide}-{'le' if is_little else 'be'}"
    try:
        content.decode()
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8"


def _write_workbook(
    table: Table, path: Path, draft: Path, grid: Grid | None, added: list[str], rows: Sequence[Row]
) -> None:
    import openpyxl
    from openpyxl.worksheet.cell_range import CellRange

    with zipfile.ZipFile(path) as archive:
        if any(map(FRAGILE_PARTS.match, archive.namelist())):
            raise CannotAppendError("it has charts, pictures or other parts that saving it would lose")
    book = openpyxl.load_workbook(path, keep_vba=path.suffix.lower() == ".xlsm", rich_text=True)
    with path.open("rb") as stream:
        sheet = book[table_sheet_name(stream, [column.name for column in table.columns])]
    header = grid.header_row if grid else 1
    last = max((cell.row for row in sheet.iter_rows() for cell in row if cell.value is not None), default=header)
    names = [*(grid.names if grid else ()), *added]
    for place, name in enumerate(added, len(names) - len(added) + 1):
        sheet.cell(header, place, name)
    for number, row in enumerate(rows, last + 1):
        for place, name in enumerate(names, 1):
            if (content := row.get(name)) is not None:
                is_typed = isinstance(content, Decimal | dt.date) and as_text(table, name, content) == str(content)
                cell = sheet.cell(number, place, content if is_typed else as_text(table, name, content))
                if not is_typed:
                    cell.data_type = "s"
                if last > header:
                    cell.font = copy(sheet.cell(last, place).font)  # type: ignore[assignment]
                if isinstance(content, Decimal):
                    cell.number_format = "#,##0.00"
    # A formatted table or a filter that ended at the last row takes the new ones in.
    filters = [sheet.auto_filter, *(each.autoFilter for each in sheet.tables.values())]
    for area in [*sheet.tables.values(), *filters]:
        if area and area.ref and (span := CellRange(area.ref)).max_row == last:
            span.expand(down=len(rows))
            area.ref = span.coord
    book.save(draft)
