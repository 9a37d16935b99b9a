"""What `tollbook inspect` prints and asks about call records."""

from collections.abc import Sequence
from decimal import Decimal
from pathlib import Path

from tollbook.cli.questions import asked, can_ask, checked_settings, command_for, print_questions, save
from tollbook.cli.screen import heading, print_table, say
from tollbook.files import name_under, visible_files
from tollbook.formatting import number
from tollbook.intake.answers import Answer, Options
from tollbook.intake.calls.company import Company
from tollbook.intake.calls.inspection import Inspection, inspect_calls
from tollbook.intake.calls.proposals import Proposal
from tollbook.intake.calls.trial import Trial
from tollbook.intake.source_text import as_yaml
from tollbook.problems import Problem, RefusalError, counted, quoted
from tollbook.store.call_files import CallFile, call_files_at, unread_files_at
from tollbook.text.decoding import UnreadableError
from tollbook.workspace import SETTINGS_FILE, Workspace

MOST_MEMBERS = 3
MOST_FAULTS = 5
MOST_FIELDS = 80
SHOWN_COLUMNS = {
    "event": "event",
    "direction": "direction",
    "calling_number": "calling",
    "called_number": "called",
    "carrier": "carrier",
    "end_office": "end office",
    "route": "route",
    "in_trunk": "in trunk",
    "out_trunk": "out trunk",
}
DELIMITERS = {"": "fixed positions", ",": "commas", ";": "semicolons", "\t": "tabs", "|": "pipes"}
CONTAINERS = {".xlsx": "a workbook", ".parquet": "a Parquet file"}
NOT_CALLS = "not call records in a layout that Tollbook knows"
NO_SOURCE = (
    "No source that Tollbook can suggest reads it. "
    "Fix the file, or name its columns with --column OURS=THEIRS, as docs/how-to/read-call-records.md describes."
)


def print_inspection(path: Path, folder: Path, answers: Sequence[Answer], write: bool, calls: int) -> None:
    workspace = Workspace.open(folder) if write else Workspace(folder.resolve())
    is_in_cdrs = path.is_relative_to(workspace.cdrs.resolve())
    if write and not is_in_cdrs:
        raise RefusalError(
            "Nothing was saved. A run reads only the workspace's own files: "
            "put call records under cdrs/ and bills under billed/, then inspect the file there."
        )
    name = name_under(workspace.cdrs.resolve() if is_in_cdrs else path.parent, path)
    paths = visible_files(workspace.cdrs) if is_in_cdrs else []
    present = [file for each in paths for file in unread_files_at(each, name_under(workspace.cdrs, each))]
    files, problems = call_files_at(path, name), []
    command = command_for(f"cdrs/{name}" if is_in_cdrs else str(path), folder, write)
    for file in files[: None if write else MOST_MEMBERS]:
        others = [each for each in present if each.name != file.name]
        try:
            _inspect(workspace, file, others, list(answers), command, write, calls)
        except UnreadableError as error:
            problems.append(Problem(error.args[0], file.name, *error.args[1:]))
    if len(files) > MOST_MEMBERS or not files:
        say(f"\nThe archive holds {counted(len(files), 'file')}.")
    if problems:
        raise RefusalError(f"{counted(len(problems), 'file')} cannot be read.{' Nothing was saved.' * write}", problems)


def _inspect(
    workspace: Workspace,
    file: CallFile,
    others: list[CallFile],
    answers: list[Answer],
    command: str,
    write: bool,
    calls: int,
) -> None:
    entries: list[Options] = []
    company = Company()
    if workspace.settings_file.is_file():
        settings = checked_settings(workspace)
        entries, company = settings.sections["sources"] or [], Company(workspace, settings.values["role"] == "payer")
    found = inspect_calls(file, entries, answers, company, others)
    while (
        write
        and can_ask()
        and found.proposal.may_be_calls
        and (questions := found.proposal.questions or found.proposal.routing)
    ):
        _print_fields(found.proposal)
        answers.append(asked(questions[0]))
        found = inspect_calls(file, entries, answers, company, others)
    proposal, trial = found.proposal, found.proposal.trial
    _print_reading(file.name, found, calls)
    if not proposal.may_be_calls and not found.is_read_already:
        raise UnreadableError(NO_SOURCE)
    command = " ".join([command, *map(str, answers)])
    if proposal.questions or (write and proposal.routing):
        questions = proposal.questions + proposal.routing
        if not write and "format" in found.options and trial.is_readable:
            heading("The source so far")
            say(as_yaml(found.options))
        print_questions(questions, command)
        raise RefusalError(f"{counted(len(questions), 'question')} to answer.{' Nothing was saved.' * write}")
    if found.is_read_already:
        say(
            f"\nIts source in {SETTINGS_FILE}, for {quoted(found.present_files)}, reads it."
            if found.present_files
            else "\nIt needs no source."
        )
    elif not (trial.is_sound if write else trial.is_readable):
        raise UnreadableError(NO_SOURCE)
    elif write:
        save(workspace, found.options, found.position, found.is_new)
        say(f"\n`tollbook run` now reads every file that matches cdrs/{found.options['files']}.")
    else:
        place = (
            ""
            if not found.present_files
            else ", before its present source"
            if found.is_new
            else ", in place of its present source"
        )
        heading(f"Add --write to save this in {SETTINGS_FILE}{place}, or paste it")
        say(as_yaml(found.options))
    if found.also_changed:
        say(f"The change also applies to {counted(found.also_changed, 'other file')} of that source.")
    elif found.is_new and found.present_files and not found.is_read_already:
        say(f"The other files that match {quoted(found.present_files)} keep their source.")
    if proposal.routing:
        print_questions(proposal.routing, command)


def _print_reading(name: str, found: Inspection, calls: int) -> None:
    proposal, trial = found.proposal, found.proposal.trial
    say(f"{name}: {_description(name, found)}.", "bold")
    _print_counts(trial)
    if found.present_files and not found.is_read_already and (found.present.refusal or found.present.faults):
        part = "all of " * found.present.is_readable
        heading(f"Its present source, for {quoted(found.present_files)}, cannot read {part}it")
        _print_faults(found.present, most=1)
    _print_calls(trial, calls)
    if trial.faults or (trial.refusal and not proposal.questions):
        heading("What cannot be read")
        _print_faults(trial, MOST_FAULTS)
    if proposal.questions or not trial.is_readable or not any(each.heading for each in proposal.sample.fields):
        _print_fields(proposal)
    for title, sentences in (
        ("What the file shows", proposal.reasons + _assumptions(proposal)),
        ("Check", proposal.warnings),
    ):
        if sentences:
            heading(title)
            say("\n".join(f"  - {sentence[0].upper()}{sentence[1:]}" for sentence in sentences))


def _description(name: str, found: Inspection) -> str:
    layout = found.proposal.trial.layout
    if not layout or not found.proposal.trial.records:
        if found.is_read_already:
            return "no records"
        return "call records in a new layout" if found.proposal.may_be_calls else NOT_CALLS
    container = CONTAINERS.get(Path(name).suffix.lower())
    if container:
        return container if layout.source.format == "tollbook" else f"{layout.format.description}, in {container}"
    if layout.source.format == "tollbook" and (layout.source.columns or layout.source.positions):
        return f"{'a delimited' if layout.delimiter else 'an'} export, with {DELIMITERS[layout.delimiter]}"
    delimiter = f", with {DELIMITERS[layout.delimiter]}" if layout.format.shape == "delimited" else ""
    return f"{layout.format.description} (format {layout.source.format}){delimiter}"


def _print_counts(trial: Trial) -> None:
    records, unreadable = counted(len(trial.records), "record"), trial.faults.total()
    if starts := sum(call["event"] == "start" for call in trial.calls):
        say(f"{records} looked at: {counted(starts, 'answered call')}. A run times each from its start and stop rows.")
    elif trial.calls:
        timed = [call["duration_ms"] for call in trial.calls if call["duration_ms"]]
        say(
            f"{records} looked at: {len(timed):,} with chargeable time ({number(Decimal(sum(timed)) / 1000)} seconds), "
            f"{len(trial.records) - len(timed) - unreadable:,} with none, {unreadable:,} unreadable."
        )
        if trial.has_repeats:
            say("Some are rows of one call. A run bills each call once, so it may bill fewer seconds.")


def _print_calls(trial: Trial, most: int) -> None:
    if shown := ([call for call in trial.calls if call["duration_ms"]] or trial.calls)[:most]:
        heading("Calls as they are read")
        columns = [column for column in SHOWN_COLUMNS if any(call[column] for call in shown)]
        rows = [
            [
                call["line"],
                f"{call['started_at']:%Y-%m-%d %H:%M:%S} {call['clock'] or ''}".strip(),
                number(Decimal(call["duration_ms"]) / 1000),
                *(call[column] for column in columns),
            ]
            for call in shown
        ]
        print_table([">line", "started", ">seconds", *(SHOWN_COLUMNS[column] for column in columns)], rows)


def _print_fields(proposal: Proposal) -> None:
    if rows := [[each.position, each.heading, each.values[0][:100]] for each in proposal.sample.fields if each.values]:
        heading("Its fields")
        print_table([">position", "heading", "first value"], rows[:MOST_FIELDS])


def _print_faults(trial: Trial, most: int) -> None:
    if trial.refusal:
        say(f"  {trial.refusal}")
    for fault, count in trial.faults.most_common(most):
        line = next(record["line"] for record in trial.records if record["fault"] == fault)
        column = f", column {fault.column}" if fault.column else ""
        say(f"  {counted(count, 'record')}, from line {line}{column}: {fault.reason}")


def _assumptions(proposal: Proposal) -> list[str]:
    found, trial = [], proposal.trial
    is_asked = any(question.start == "timezone=" for question in proposal.questions)
    if any(not call["clock"] for call in trial.calls) and not is_asked:
        found.append("The times are the end office's, as nothing shows otherwise. If not: --set timezone=UTC")
    if trial.layout and trial.layout.source.format == "emi":
        found.append(
            "EMI's positions are not taken from the standard. Confirm direction, carrier, route and seconds "
            "with your provider; docs/reference/call-records.md shows how to change them."
        )
    return found
