"""One .csv or .xlsx file as typed rows."""

import csv
import difflib
import io
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path

from tollbook.inputs.cells import CellError
from tollbook.inputs.spec import Column, Row, Table
from tollbook.problems import Problem
from tollbook.text.decoding import UnreadableError, line_blocks
from tollbook.text.headers import column_name, find_header
from tollbook.text.spreadsheets import sheet_rows


@dataclass(frozen=True)
class Grid:
    header_row: int
    names: tuple[str, ...]
    rows: list[tuple[int, list[str]]]
    """The rows under the header that hold anything, each with its number."""
    has_decimal_commas: bool


def read_grid(path: Path, known: Collection[str]) -> Grid | None:
    """None for an empty file."""
    with path.open("rb") as stream:
        if path.suffix.lower() == ".xlsx":
            as_csv = io.StringIO()
            csv.writer(as_csv, lineterminator="\n").writerows(sheet_rows(stream))
            text = as_csv.getvalue()
        else:
            text = b"".join(line_blocks(stream)).decode()
    if not text.strip(",; \t\n"):
        return None
    lines = text.split("\n")
    header = find_header(lines, known)
    if header is None:
        raise UnreadableError(f"It has no header. Add a first row that names its columns: {', '.join(known)}.")
    body = _numbered_rows(lines[header.line_index + 1 :], header.delimiter, header.line_index + 2)
    rows = [(number, cells) for number, cells in body if any(cells) and not _is_header(cells, header.names)]
    return Grid(header.line_index + 1, header.names, rows, header.delimiter == ";")


def _is_header(cells: list[str], names: tuple[str, ...]) -> bool:
    return all(column_name(cell) == name for cell, name in zip(cells, names, strict=False))


def _numbered_rows(lines: list[str], delimiter: str, first: int) -> Iterator[tuple[int, list[str]]]:
    number = first
    try:
        for cells in csv.reader(
            (line + "\n" for line in lines), delimiter=delimiter, skipinitialspace=True, strict=True
        ):
            yield number, [cell.strip() for cell in cells]
            number += 1
    except csv.Error:
        raise UnreadableError(f"Row {number} has a quote that is not closed. Close it or remove it.") from None


def read_table_file(table: Table, path: Path, shown: str) -> tuple[list[Row], list[Problem]]:
    grid = read_grid(path, [column.name for column in table.columns])
    if grid is None:
        return [], []
    _check_header(table, grid)
    rows, problems = [], []
    for number, cells in grid.rows:
        if any(cells[len(grid.names) :]):
            message = "It has more cells than the header. Put quotes around any value with a comma in it."
            problems.append(Problem(message, shown, number))
            continue
        texts = dict(zip(grid.names, cells, strict=False))
        row: Row = {"input_file": shown, "input_row": number}
        for column in table.columns:
            try:
                row[column.name] = _cell_value(column, texts.get(column.name, ""), grid.has_decimal_commas)
            except CellError as error:
                row[column.name] = None
                problems.append(Problem(str(error), shown, number, column.name))
        if table.settle:
            name, settle = table.settle
            try:
                settle(row)
            except CellError as error:
                row[name] = None
                problems.append(Problem(str(error), shown, number, name))
        rows.append(row)
    return rows, problems


def _cell_value(column: Column, text: str, has_decimal_commas: bool) -> object:
    if not text:
        if column.required:
            raise CellError("It is blank. Fill it in.")
        return None if column.default is None else column.kind.read(column.default)
    if has_decimal_commas and column.kind.is_number and re.search(r",\d+\D*$", text):
        text = text.replace(".", "").replace(",", ".")
    return column.kind.read(text)


def _check_header(table: Table, grid: Grid) -> None:
    known = [column.name for column in table.columns]
    extra = [name for name in grid.names if name and name not in known]
    faults = [f"Column {name} is there twice: keep one." for name in known if grid.names.count(name) > 1]
    for column in table.columns:
        if column.name not in grid.names:
            # A misspelled optional column would pass for an extra one, and its values would be ignored.
            if near := difflib.get_close_matches(column.name, extra, n=1, cutoff=0.88):
                faults.append(f"Column {near[0]} looks like {column.name}: rename it, to that or to another name.")
            elif column.required:
                faults.append(f"Column {column.name} is missing: add it.")
    if faults:
        raise UnreadableError(" ".join(faults), grid.header_row)
