"""What `tollbook inspect` prints about call records."""

from collections import Counter
from contextlib import suppress
from decimal import Decimal
from pathlib import Path

from tollbook.cli.screen import heading, print_table, say
from tollbook.files import name_under
from tollbook.formatting import number
from tollbook.inputs.grids import read_grid
from tollbook.inputs.settings import read_settings
from tollbook.inputs.sources import Source
from tollbook.intake.inspection import STAND_INS, Inspection, Trial, inspect
from tollbook.intake.source_text import as_yaml
from tollbook.intake.sources import read_sources
from tollbook.problems import Problem, RefusalError, counted, quoted
from tollbook.store.call_files import call_files_at
from tollbook.text.decoding import UnreadableError
from tollbook.workspace import SETTINGS_FILE, Workspace

MOST_MEMBERS = 3
MOST_FAULTS = 5
MOST_FIELDS = 80
MOST_TRUNKS = 12
SHOWN_COLUMNS = {
    "direction": "direction",
    "calling_number": "calling",
    "called_number": "called",
    "carrier": "carrier",
    "end_office": "end office",
    "route": "route",
    "in_trunk": "in trunk",
    "out_trunk": "out trunk",
}


def print_inspection(path: Path, workspace: Workspace, calls: int) -> bool:
    """Gives whether the file needs a source that it does not have."""
    is_in_cdrs = workspace.cdrs in path.parents
    files = call_files_at(path, name_under(workspace.cdrs if is_in_cdrs else path.parent, path))
    sources, problems, needs_source = _sources(workspace), [], False
    is_payer = workspace.settings_file.is_file() and read_settings(workspace).values["role"] == "payer"
    for file in files[:MOST_MEMBERS]:
        try:
            found = inspect(file, sources, _only_end_office(workspace), is_payer)
        except UnreadableError as error:
            problems.append(Problem(error.args[0], file.name))
            continue
        _print_findings(file.name, found, calls)
        needs_source = needs_source or found.suggested is not None
        if not (found.suggested or found.present).is_readable:
            cure = "Fix the file, or map its fields in a source as docs/reference/call-records.md describes."
            problems.append(Problem(f"No source that Tollbook can suggest reads it. {cure}", file.name))
    if len(files) > MOST_MEMBERS or not files:
        say(f"\nThe archive holds {counted(len(files), 'file')}.")
    if problems:
        raise RefusalError(f"{counted(len(problems), 'file')} cannot be read.", problems)
    return needs_source


def _sources(workspace: Workspace) -> list[Source]:
    if not workspace.settings_file.is_file():
        return []
    settings = read_settings(workspace)
    sources, problems = read_sources(settings.sections["sources"])
    if problems := settings.problems + problems:
        raise RefusalError(f"{counted(len(problems), 'error')} to fix first.", problems)
    return sources


def _only_end_office(workspace: Workspace) -> str | None:
    for path in workspace.inputs.glob("end_offices.*"):
        with suppress(UnreadableError):
            grid = read_grid(path, ["end_office", "tariff_id", "timezone"])
            if grid and len(grid.rows) == 1:
                return dict(zip(grid.names, grid.rows[0][1], strict=False)).get("end_office")
    return None


def _print_findings(name: str, found: Inspection, calls: int) -> None:
    trial, has_source = found.suggested or found.present, found.present.source != Source()
    say(f"{name}: {_description(trial)}.", "bold")
    if found.suggested and has_source:
        heading(f"Its present source, for {quoted(found.present.source.files)}, cannot read it")
        _print_faults(found.present, most=1)
    _print_records(trial, calls)
    if trial.refusal or trial.faults:
        heading("What cannot be read")
        _print_faults(trial, MOST_FAULTS)
    is_guess = trial.source.format == "tollbook" and "columns" in trial.options
    if len(found.fields) > 1 and (is_guess or not trial.is_readable):
        heading("Its fields")
        rows = [[field.position, field.heading, "".join(field.values[:1])[:60]] for field in found.fields]
        print_table([">position", "heading", "first value"], rows[:MOST_FIELDS])
    if found.suggested:
        heading(f"Paste this into {SETTINGS_FILE}" + (", in place of that source" if has_source else ""))
        say(as_yaml(trial.options))
    elif trial.is_readable:
        source = f"Its source in {SETTINGS_FILE}, for {quoted(trial.source.files)}, reads it."
        say(f"\n{source if has_source else 'It needs no source.'}")
    if advice := _advice(trial, is_guess):
        heading("Check")
        for sentence in advice:
            say(f"  - {sentence}")


def _description(trial: Trial) -> str:
    if not trial.layout or not (trial.has_calls or trial.is_readable):
        return "no records" if trial.is_readable else "not call records in a layout that Tollbook knows"
    is_mapped = trial.source.format == "tollbook" and trial.source.columns
    layout = "a delimited export, read through a column mapping" if is_mapped else trial.layout.format.description
    delimiter = {"": "fixed positions", ",": "commas", ";": "semicolons", "\t": "tabs", "|": "pipes"}
    return f"{layout} (format {trial.source.format}), with {delimiter[trial.layout.delimiter]}"


def _print_records(trial: Trial, most: int) -> None:
    calls = [record for record in trial.records if record["is_call"] and not record["fault"]]
    if not calls:
        return
    timed = [call for call in calls if call["duration_ms"]]
    seconds = number(Decimal(sum(call["duration_ms"] for call in timed)) / 1000)
    say(
        f"{counted(len(trial.records), 'record')} looked at: {len(timed):,} with chargeable time ({seconds} seconds), "
        f"{len(trial.records) - len(timed) - trial.faults.total():,} with none, {trial.faults.total():,} unreadable."
    )
    if shown := (timed or calls)[:most]:
        heading("Calls as they are read")
        columns = [column for column in SHOWN_COLUMNS if any(call[column] for call in shown)]
        rows = [
            [
                call["line"],
                f"{call['started_at']} {call['clock'] or ''}".strip(),
                number(Decimal(call["duration_ms"]) / 1000),
                *(call[column] for column in columns),
            ]
            for call in shown
        ]
        print_table([">line", "started", ">seconds", *(SHOWN_COLUMNS[column] for column in columns)], rows)


def _print_faults(trial: Trial, most: int) -> None:
    if trial.refusal:
        say(f"  {trial.refusal}")
    for fault, count in trial.faults.most_common(most):
        line = next(record["line"] for record in trial.records if record["fault"] == fault)
        column = f", column {fault.column}" if fault.column else ""
        say(f"  {counted(count, 'record')}, from line {line}{column}: {fault.reason}")


def _advice(trial: Trial, is_guess: bool) -> list[str]:
    calls = [record for record in trial.records if record["is_call"] and not record["fault"]]
    advice = ["The mapping is a guess. Compare the calls above with your switch's own."] if is_guess else []
    for column, constant in trial.options.get("set", {}).items():
        if constant == STAND_INS[column]:
            advice.append(f"The file gives no {column}: replace {constant} if it is not right, or map a field to it.")
    unrouted = [call for call in calls if not (call["direction"] and call["carrier"] and call["end_office"])]
    if trunks := Counter(call[side] for call in unrouted for side in ("in_trunk", "out_trunk") if call[side]):
        lacking = [name for name in ("direction", "carrier", "end_office") if any(not call[name] for call in unrouted)]
        names = ", ".join(trunk for trunk, _ in trunks.most_common(MOST_TRUNKS))
        advice.append(
            f"Its calls take their {', '.join(lacking)} from inputs/trunks, unless the source has `set`. "
            f"List your carriers' trunks there. The busiest here: {names}."
        )
    if any(not call["clock"] for call in calls):
        advice.append("Times are taken as the end office's. If the switch logs UTC, add `timezone: UTC` to its source.")
    if trial.source.format == "emi":
        advice.append(
            "EMI's positions are not taken from the standard. Confirm direction, carrier, route and seconds "
            "with your provider; docs/reference/call-records.md shows how to change them."
        )
    return advice
