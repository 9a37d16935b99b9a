"""One file of an input table as typed rows."""

import difflib
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from tollbook.inputs.cells import CellError
from tollbook.inputs.day_order import CURE, doubts
from tollbook.inputs.grids import Grid as Grid
from tollbook.inputs.grids import read_grid as read_grid
from tollbook.inputs.spec import Column, Row, Table
from tollbook.problems import Problem, RowProblems, quoted
from tollbook.text.decoding import UnreadableError
from tollbook.text.merged_cells import MERGED
from tollbook.text.numbers import EITHER_WAY, decimal_mark, mark_shown_by
from tollbook.text.spreadsheets import ERROR_VALUES, UNCALCULATED


def read_table_file(table: Table, path: Path, shown: str, member: str | None = None) -> tuple[list[Row], list[Problem]]:
    problems = RowProblems()
    return list(table_rows(table, path, shown, member, problems)), list(problems)


def table_rows(table: Table, path: Path, shown: str, member: str | None, problems: RowProblems) -> Iterator[Row]:
    grid = read_grid(path, [column.name for column in table.columns], member)
    if grid is None:
        return
    table = _with_alternatives_settled(table, grid.names)
    _check_header(table, grid)
    numbers = {column.name for column in table.columns if column.kind.is_number}
    positions = [position for position, name in enumerate(grid.names) if name in numbers]
    mark = decimal_mark((cells[at] for _, cells in grid.rows for at in positions if at < len(cells)), grid.delimiter)
    for doubt in doubts(table, grid):
        if sign := doubt.sure_sign(member or shown, mark == ","):
            problems.append(Problem(f"{doubt.problem}, and {sign}. {CURE}", shown, doubt.row, doubt.column.name))
    for number, cells in grid.rows:
        if any(cells[len(grid.names) :]):
            message = "It has more cells than the header. Put quotes around any value with a comma in it."
            problems.append(Problem(message, shown, number))
            continue
        texts = dict(zip(grid.names, cells, strict=False))
        row: Row = {"input_file": shown, "input_row": number}
        for column in table.columns:
            try:
                text = unguarded(texts.get(column.name, ""))
                if column.kind.is_number and grid.delimiter != ",":
                    text = with_decimal_point(text, mark)
                row[column.name] = cell_value(column, text)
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
        yield row


def _with_alternatives_settled(table: Table, names: Sequence[str]) -> Table:
    """Where a file has only one of some alternatives, that one is required. Where it has none, the first is."""
    present = [[name for name in columns if name in names] or [columns[0]] for columns in table.alternatives]
    needed = {columns[0] for columns in present if len(columns) == 1}
    return replace(
        table, columns=[replace(each, required=each.required or each.name in needed) for each in table.columns]
    )


def unguarded(text: str) -> str:
    """`="0288"` and `'0288` are how exports keep a spreadsheet from dropping zeros."""
    if text.startswith(("=", "'")) and (guarded := re.fullmatch(r"""="([^"]*)"|'([-+]?[0-9.]+)""", text)):
        return guarded[1] or guarded[2] or ""
    return text


def with_decimal_point(text: str, file_mark: str | None) -> str:
    mark = mark_shown_by(text) or file_mark
    if mark is None and re.search(r"[0-9][.][0-9]", text) and re.search(EITHER_WAY, text):
        whole = re.sub(r"[^0-9]", "", text)
        raise CellError(
            f"{quoted(text)} is ambiguous in a file with semicolons. "
            f"Write {whole} or {whole[:-3]},{whole[-3:]}, whichever is meant."
        )
    is_grouped_well = re.fullmatch(r"\D*(?:\d{1,3}(?:[. ]\d{3})+|\d*)(?:,\d+)?(?:[Ee][+-]?\d+)?\D*", text)
    if mark != "." and is_grouped_well:
        return re.sub(r"(?<=\d)[. ](?=\d)", "", text).replace(",", ".")
    return text


def cell_value(column: Column, text: str) -> object:
    if not text:
        if column.required:
            raise CellError("It is blank. Fill it in.")
        return None if column.default is None else column.kind.read(column.default)
    if text == UNCALCULATED:
        raise CellError("It is a formula with no saved value. Open the workbook in a spreadsheet and save it.")
    if text == MERGED:
        raise CellError("It is merged with another cell, whose figure may be for each or for both. Unmerge them.")
    if text.startswith("#") and re.fullmatch(ERROR_VALUES, text):
        raise CellError(f"{quoted(text)} is a spreadsheet's error. Fix the formula, or type the value.")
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
    for number, cells in grid.titles:
        if _is_a_row(table, dict(zip(grid.names, cells, strict=False))):
            raise UnreadableError("It is a row of the table above its header. Move the header to the top.", number)


def _is_a_row(table: Table, texts: dict[str, str]) -> bool:
    required = [column for column in table.columns if column.required]
    try:
        for column in required:
            cell_value(column, texts.get(column.name, ""))
    except CellError:
        return False
    return len(required) > 1 and any(re.search("[0-9]", texts[column.name]) for column in required)
