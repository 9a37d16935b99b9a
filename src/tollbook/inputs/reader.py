"""Reads every input table of a workspace, and gathers all that is wrong with them."""

import difflib
from pathlib import Path

from tollbook.inputs.spec import Inputs, Row, Table
from tollbook.inputs.table_files import read_table_file
from tollbook.inputs.tables import all_tables
from tollbook.problems import Problem
from tollbook.progress import Progress
from tollbook.text.decoding import UnreadableError
from tollbook.text.headers import column_name
from tollbook.warehouse.project import PROJECT
from tollbook.workspace import Workspace

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")


def visible_files(folder: Path) -> list[Path]:
    """All files at any depth, less hidden ones and the lock files of spreadsheets."""
    found = []
    for path in sorted(folder.iterdir()) if folder.is_dir() else []:
        if not path.name.startswith((".", "~$")) and path.name.lower() not in ("thumbs.db", "desktop.ini"):
            found += visible_files(path) if path.is_dir() else [path]
    return found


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
        for path in files[table.name]:
            _read_file(table, path, path.relative_to(workspace.root).as_posix(), inputs)
    _unify_spellings(inputs)
    return inputs


def _files_by_table(workspace: Workspace, inputs: Inputs, progress: Progress) -> dict[str, list[Path]]:
    files = {table.name: visible_files(workspace.root / table.folder) for table in all_tables() if table.folder}
    single: dict[str, list[Path]] = {table.name: [] for table in all_tables() if not table.folder}
    for path in visible_files(workspace.inputs):
        shown = path.relative_to(workspace.root).as_posix()
        name = column_name(path.name.partition(".")[0])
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
    return files | single


def _read_file(table: Table, path: Path, shown: str, inputs: Inputs) -> None:
    try:
        rows, problems = table.read(path, shown) if table.read else read_table_file(table, path, shown)
    except UnreadableError as error:
        rows, problems = [], [Problem(error.args[0], shown, *error.args[1:])]
        inputs.unreadable.add(table.name)
    inputs.rows[table.name] += rows
    inputs.problems += problems


def _unify_spellings(inputs: Inputs) -> None:
    """Codes are compared without case, so each takes the spelling of its first row. SQL can then join on it."""
    for table in all_tables():
        for column in table.columns:
            if column.refers_to:
                for row in inputs.rows[table.name]:
                    if known := inputs.find(*column.refers_to, row[column.name]):
                        row[column.name] = known[column.refers_to[1]]
