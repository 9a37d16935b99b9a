"""What `tollbook inspect` prints and asks about a bill."""

from collections.abc import Sequence
from pathlib import Path

from tollbook.cli.questions import asked, can_ask, checked_settings, command_for, print_questions, save
from tollbook.cli.screen import heading, print_table, say
from tollbook.files import name_under
from tollbook.formatting import dollars, number, price
from tollbook.inputs.bills.bill import BillFile
from tollbook.inputs.bills.known import Known
from tollbook.inputs.bills.titles import PLACES
from tollbook.inputs.reader import read_inputs
from tollbook.intake.answers import Answer
from tollbook.intake.bills.inspection import BillInspection, inspect_bill
from tollbook.intake.bills.trial import Trial
from tollbook.intake.source_text import as_yaml
from tollbook.problems import Problem, RefusalError, counted, quoted
from tollbook.progress import Progress
from tollbook.text.containers import members_at
from tollbook.text.decoding import UnreadableError
from tollbook.workspace import SETTINGS_FILE, Workspace

MOST_SHOWN = 5
REFERRED_TO = ("inputs/accounts", "inputs/end_offices", "inputs/rates", "inputs/items")


def print_bill_inspection(path: Path, folder: Path, answers: Sequence[Answer], write: bool, shown_lines: int) -> None:
    workspace = Workspace.open(folder)
    known, name = _known(workspace), name_under(workspace.billed, path)
    command = command_for(f"billed/{name}", folder)
    file = BillFile(path, name)
    try:
        for member in members_at(path):
            file = BillFile(path, name, member)
            _inspect(workspace, file, known, list(answers), command, write, shown_lines)
    except UnreadableError as error:
        problem = Problem(error.args[0], file.shown, *error.args[1:])
        raise RefusalError("The bill cannot be read. Nothing was saved.", [problem]) from None


def _known(workspace: Workspace) -> Known:
    inputs = read_inputs(workspace, checked_settings(workspace).values, Progress())
    if problems := [problem for problem in inputs.problems if (problem.file or "").startswith(REFERRED_TO)]:
        raise RefusalError(f"{counted(len(problems), 'error')} to fix first.", problems)
    return Known(inputs)


def _inspect(
    workspace: Workspace, file: BillFile, known: Known, answers: list[Answer], command: str, write: bool, lines: int
) -> None:
    entries = checked_settings(workspace).sections["sources"] or []
    found = inspect_bill(file, entries, answers, known)
    _print_columns(file, found)
    while found.questions and write and can_ask():
        answers += [asked(question) for question in found.questions]
        found = inspect_bill(file, entries, answers, known)
    if found.trial and found.trial.kinds:
        _print_lines(found.trial, known, lines)
    if found.questions:
        print_questions(found.questions, " ".join([command, *map(str, answers)]))
        raise RefusalError(f"{counted(len(found.questions), 'question')} to answer. Nothing was saved.")
    assert found.trial
    if problems := found.trial.problems:
        errors = counted(sum(problem.count for problem in problems), "error")
        raise RefusalError(f"{errors} to fix. Nothing was saved.", problems)
    if not found.trial.kinds:
        raise UnreadableError("It has no lines under its header.")
    if found.is_read_already:
        has_source = f"Its source in {SETTINGS_FILE}, for {quoted(found.options['files'])}, reads it."
        say(f"\n{'It needs no source.' if found.is_new else has_source}")
        return
    if write:
        save(workspace, found.options, found.position, found.is_new)
        say(f"\n`tollbook run` now reads every file of this layout that matches billed/{found.options['files']}.")
    else:
        heading(f"Add --write to save this in {SETTINGS_FILE}")
        say(as_yaml(found.options))


def _print_columns(file: BillFile, found: BillInspection) -> None:
    layout, options = found.layout, found.options
    say(f"{file.shown}: a bill{', with columns for each element' if layout.elements else ''}.", "bold")
    heading("Its columns")
    rows = []
    for ours, theirs in options.get("columns", {}).items():
        is_label = ours in layout.labels and theirs not in PLACES
        note = " (in the titles)" if is_label else " (filled down)" if ours in options.get("fill_down", ()) else ""
        factor = options.get("scale", {}).get(ours)
        rows.append([ours, f"{theirs}{f' × {factor}' if factor else note}"])
    rows += [[ours, f"always {constant}"] for ours, constant in options.get("set", {}).items()]
    for name, figures in options.get("elements", {}).items():
        rows += [[f"{name}:{figure}", theirs] for figure, theirs in figures.items()]
    print_table(["ours", "theirs"], rows)
    if unread := [layout.header.name_at(at) for at in layout.unused]:
        say(f"  Not read: {', '.join(unread)}.")


def _print_lines(trial: Trial, known: Known, most: int) -> None:
    heading("Lines as they are read")
    rows = [
        [
            line["input_row"],
            line["account_id"],
            f"{line['usage_from']} to {line['usage_thru']}" if line["usage_thru"] else str(line["period"] or "")[:7],
            *(line[column] for column in ("end_office", "direction", "jurisdiction")),
            line["element"] or line["item"] or line["element_name"],
            number(line["quantity"]),
            price(line["rate"]),
            dollars(line["amount"]),
        ]
        for line in trial.first_lines[:most]
    ]
    names = ["end office", "direction", "jurisdiction", "element", ">quantity", ">rate", ">amount"]
    print_table([">row", "account", "usage", *names], rows)
    kinds = ", ".join(counted(count, kind) for kind, count in trial.kinds.items())
    dates = f", for usage from {min(trial.days)} to {max(trial.days)}" if trial.days else ""
    say(f"\n{kinds} on {counted(len(trial.invoices), 'invoice')}{dates}: {dollars(trial.usd)}.")
    if not trial.problems:
        _print_totals(trial)
    for table, codes in [
        ("accounts", [code for code in trial.accounts if not known.is_account(code)]),
        ("end_offices", [code for code in trial.offices if not known.is_office(code)]),
    ]:
        if codes:
            more = f" and {len(codes) - MOST_SHOWN:,} more" if len(codes) > MOST_SHOWN else ""
            say(f"Not in inputs/{table}, so a run reports their charges: {', '.join(codes[:MOST_SHOWN])}{more}.")


def _print_totals(trial: Trial) -> None:
    checked = trial.totals - trial.unchecked_totals
    if not trial.differences:
        say(f"The lines agree with the bill's own {counted(checked, 'total')}." if checked else "No total was checked.")
    for each in trial.differences[:MOST_SHOWN]:
        say(
            f"Row {each['input_row']} states {dollars(each['stated_usd'])}, but the sum of its "
            f"{counted(each['line_count'], 'line')} is {dollars(each['lines_usd'])}. A run reports this as a finding."
        )
    if len(trial.differences) > MOST_SHOWN:
        say(f"{len(trial.differences):,} totals differ in all.")
    if trial.unchecked_totals:
        say(f"{counted(trial.unchecked_totals, 'total')} went unchecked: the bill does not show which lines count.")
