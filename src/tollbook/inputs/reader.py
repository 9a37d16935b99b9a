"""Reads the tables in inputs/, and gathers all that is wrong with them."""

import difflib
from collections import Counter
from collections.abc import Callable, Iterable
from pathlib import Path

from tollbook.files import name_under
from tollbook.files import visible_files as visible_files
from tollbook.inputs.cells import PERIOD
from tollbook.inputs.day_order import CURE, date_columns, doubts
from tollbook.inputs.grids import read_grid
from tollbook.inputs.spec import Inputs, Row, Table
from tollbook.inputs.table_files import read_table_file
from tollbook.inputs.tables import all_tables
from tollbook.problems import Problem
from tollbook.progress import Progress
from tollbook.project import PROJECT
from tollbook.text.decoding import UnreadableError
from tollbook.text.headers import column_names
from tollbook.workspace import Workspace

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".gz", ".zip", ".parquet")


def read_inputs(workspace: Workspace, settings: Row, progress: Progress) -> Inputs:
    inputs = Inputs(settings=settings)
    files = _files_by_table(workspace, inputs, progress)
    for table in all_tables():
        inputs.rows[table.name] = []
        if table.seed:
            inputs.shipped[table.name], _ = read_table_file(table, PROJECT / "seeds" / table.seed, table.seed)
        if table.required and not files[table.name]:
            columns = ", ".join(column.name for column in table.columns if column.required)
            inputs.problems.append(Problem(f"It is missing. Add it, with {columns}.", f"inputs/{table.name}.csv"))
            inputs.unreadable.add(table.name)
        for path in files.get(table.name, []):
            _read_file(table, path, name_under(workspace.root, path), inputs)
    _check_day_order(workspace, files, inputs, progress)
    _unify_spellings(inputs)
    return inputs


def _check_day_order(workspace: Workspace, files: dict[str, list[Path]], inputs: Inputs, progress: Progress) -> None:
    """One table with the day first casts doubt on the others, whose dates would pass once it is fixed."""
    day_first = list(dict.fromkeys(each.file for each in inputs.problems if "the day first" in each.message))
    for table in all_tables():
        names = [column.name for column in date_columns(table) if column.kind is not PERIOD]
        days = {row[name].day for row in inputs.rows[table.name] for name in names if row.get(name)}
        if table.read or not days or max(days) > 12 or days == {1}:
            continue
        for path in files.get(table.name, []):
            shown, grid = name_under(workspace.root, path), read_grid(path, [each.name for each in table.columns])
            for doubt in doubts(table, grid)[:1] if grid and shown not in day_first else ():
                if day_first:
                    message = f"{doubt.problem}, and {day_first[0]} has the day first. {CURE}"
                    inputs.problems.append(Problem(message, shown, doubt.row, doubt.column.name))
                elif sign := doubt.weak_sign():
                    progress.notice(f"The dates of {shown} are read month first, though {sign}. {CURE}")


def _files_by_table(workspace: Workspace, inputs: Inputs, progress: Progress) -> dict[str, list[Path]]:
    single: dict[str, list[Path]] = {table.name: [] for table in all_tables() if not table.folder}
    for path in visible_files(workspace.inputs):
        shown = name_under(workspace.root, path)
        (name,) = column_names([path.name.partition(".")[0]], single)
        near = difflib.get_close_matches(name, single, n=1, cutoff=0.85)
        if path.parent != workspace.inputs or not near:
            progress.notice(f"{shown} is not an input table, and is not read.")
        elif near != [name] or path.suffix.lower() not in TABLE_SUFFIXES:
            message = f"It would not be read. Name it {near[0]}.csv or {near[0]}.xlsx, or move it out of inputs/."
            inputs.problems.append(Problem(message, shown))
        elif single[name]:
            inputs.problems.append(Problem(f"{single[name][0].name} holds the same table. Keep one of them.", shown))
        else:
            single[name].append(path)
    return single


def _read_file(table: Table, path: Path, shown: str, inputs: Inputs) -> None:
    try:
        rows, problems = table.read(path, shown) if table.read else read_table_file(table, path, shown)
    except UnreadableError as error:
        inputs.problems.append(Problem(error.args[0], shown, *error.args[1:]))
        inputs.unreadable.add(table.name)
    else:
        inputs.rows[table.name] += rows
        inputs.problems += problems


def _unify_spellings(inputs: Inputs) -> None:
    for table in all_tables():
        for column in table.columns:
            if column.refers_to:
                spelled = speller(inputs, *column.refers_to)
                for row in inputs.rows[table.name]:
                    row[column.name] = spelled(row[column.name])


def speller(inputs: Inputs, table: str, column: str) -> Callable[[str | None], str | None]:
    """Codes are compared without case, so each takes the spelling of its first row. SQL can then join on it."""
    unpadded = _by_number(inputs.index(table, column).values(), column)

    def spelled(code: str | None) -> str | None:
        if known := inputs.find(table, column, code):
            return str(known[column])
        return unpadded.get(code.lstrip("0"), code) if code is not None and code.isdigit() else code

    return spelled


def _by_number(rows: Iterable[Row], column: str) -> dict[str, str]:
    """Codes of digits by what a spreadsheet leaves of them, where only one code leaves that."""
    codes = [row[column] for row in rows if row[column].isdigit()]
    counts = Counter(code.lstrip("0") for code in codes)
    return {code.lstrip("0"): code for code in codes if counts[code.lstrip("0")] == 1}
