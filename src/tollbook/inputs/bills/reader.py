"""Reads every file in billed/, with the source that fits it or else in our own layout."""

import shlex
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice
from operator import itemgetter

from tollbook.files import name_under, visible_files
from tollbook.inputs.bills.bill import Bill, BillFile, opened_bill
from tollbook.inputs.bills.completion import Completer
from tollbook.inputs.bills.copies import Invoices, identical_files
from tollbook.inputs.bills.corrections import with_invoices_dates
from tollbook.inputs.bills.export import Export
from tollbook.inputs.bills.known import Known
from tollbook.inputs.bills.layout import Layout
from tollbook.inputs.packed_rows import BATCH_ROWS, PackedRows
from tollbook.inputs.rules import measured
from tollbook.inputs.sources import BILLS, Source, sources_of
from tollbook.inputs.spec import Inputs, Row
from tollbook.inputs.table_files import table_rows
from tollbook.inputs.tables.billed import BILLED, TOTAL_DIFFERENCES
from tollbook.problems import Problem, RowProblems
from tollbook.progress import Progress
from tollbook.text.containers import members_at
from tollbook.text.decoding import UnreadableError
from tollbook.workspace import Workspace


def add_bills(workspace: Workspace, sources: Sequence[Source], inputs: Inputs, progress: Progress) -> None:
    """The other tables must have been read. The gate's rules each judge a line alone, so they go batch by batch."""
    packed = inputs.packed[BILLED.name] = PackedRows(BILLED.sql_columns)
    inputs.rows[TOTAL_DIFFERENCES.name] = []
    lines = with_invoices_dates(_all_lines(workspace, sources_of(BILLS, sources), inputs, progress), progress)
    while batch := list(islice(lines, BATCH_ROWS)):
        packed.add(batch, measured(BILLED, batch, inputs))


def _all_lines(workspace: Workspace, sources: Sequence[Source], inputs: Inputs, progress: Progress) -> Iterator[Row]:
    completer, invoices = Completer(Known(inputs)), Invoices(progress)
    names = {path: name_under(workspace.billed, path) for path in visible_files(workspace.billed)}
    matching = {path: [each for each in sources if each.matches([name])] for path, name in names.items()}
    copies = identical_files(matching)
    for path, name in names.items():
        if path in copies:
            progress.notice(f"billed/{name} is a copy of billed/{names[copies[path]]}, and is not read.")
            continue
        try:
            files = [BillFile(path, name, member) for member in members_at(path)]
        except UnreadableError as error:
            inputs.problems.append(Problem(error.args[0], BillFile(path, name).shown))
            continue
        for file in files:
            its_sources = [each for each in sources if each.matches(file.names)]
            read = partial(_lines_of, file, its_sources, completer)
            try:
                # What is wrong with a file is noted on its first reading only.
                lines = read(inputs)
                yield from invoices.new_lines(file.shown, lines, partial(read, Inputs())) if its_sources else lines
            except UnreadableError as error:
                inputs.problems.append(Problem(error.args[0], file.shown, *error.args[1:]))


def fitting_layouts(bill: Bill, source: Source) -> dict[str, Layout]:
    """Of the sheets that hold the lines. Empty if the source does not fit the file."""
    return {name: layout for name, layout in bill.layouts(source).items() if not layout.faults}


def _lines_of(file: BillFile, sources: Sequence[Source], completer: Completer, inputs: Inputs) -> Iterator[Row]:
    """Two bureaus may name their files alike, so the first source whose headings the file has reads it."""
    misfit = None
    if sources:
        with opened_bill(file, sources) as bill:
            for source in sources:
                if layouts := fitting_layouts(bill, source):
                    export = Export(bill, source, layouts, completer)
                    yield from export.lines()
                    inputs.problems += export.problems
                    _add_differences(inputs, export.differences)
                    return
            misfit = next((" ".join(layout.faults) for layout in bill.layouts(sources[0]).values()), None)
    problems = RowProblems()
    try:
        yield from plain_lines(file, completer, problems)
    except UnreadableError as error:
        if not (misfit or any(sign in error.args[0] for sign in ("is missing", "no header", "look like"))):
            raise
        command = shlex.join(["tollbook", "inspect", f"billed/{file.name}", "--write"])
        cure = f"If the file is as its sender wrote it, run `{command}`."
        raise UnreadableError(f"{misfit or error.args[0]} {cure}", *error.args[1:]) from None
    inputs.problems += problems


def _add_differences(inputs: Inputs, differences: list[Row]) -> None:
    """A copy of a bill repeats its wrong totals."""
    found = inputs.rows.setdefault(TOTAL_DIFFERENCES.name, [])
    key = itemgetter("invoice_number", "line_count", "stated_usd", "lines_usd")
    earlier = set(map(key, found))
    found += [row for row in differences if key(row) not in earlier]


def plain_lines(file: BillFile, completer: Completer, problems: RowProblems) -> Iterator[Row]:
    """Of a file in our own layout."""
    for line in table_rows(BILLED, file.path, file.shown, file.member, problems):
        yield completer.complete(line, problems)
