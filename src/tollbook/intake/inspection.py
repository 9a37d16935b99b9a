"""What a file is taken for, how its first records read, and a source that reads it."""

import glob
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import yaml

from tollbook.inputs.sources import Source, source_for
from tollbook.intake.blocks import first_lines
from tollbook.intake.formats import COLUMNS, Fault, all_formats
from tollbook.intake.guessing import Field, fields_of, guess_options
from tollbook.intake.layout import Layout, unchecked_layout
from tollbook.intake.samples import Head, sample_records
from tollbook.intake.source_text import as_yaml
from tollbook.intake.sources import read_sources
from tollbook.sql import Record
from tollbook.store.call_files import CallFile
from tollbook.text.containers import opened
from tollbook.text.decoding import UnreadableError, line_blocks

STAND_INS = {"direction": "terminating", "carrier": "YOUR_CARRIER", "end_office": "YOUR_END_OFFICE"}
"""For what a file does not say. The user has to replace them."""


@dataclass
class Trial:
    """The file's first lines as one source reads them."""

    source: Source
    options: dict[str, Any] = field(default_factory=dict)
    """The source as tollbook.yml would have it; empty if it is there already, or none is needed."""
    layout: Layout | None = None
    records: list[Record] = field(default_factory=list)
    refusal: str | None = None

    @property
    def faults(self) -> Counter[Fault]:
        return Counter(record["fault"] for record in self.records if record["fault"])

    @property
    def is_readable(self) -> bool:
        is_fatal = any(fault.refuses_file for fault in self.faults)
        return not (self.refusal or is_fatal) and self.faults.total() * 2 <= len(self.records)

    @property
    def has_calls(self) -> bool:
        return any(record["is_call"] and not record["fault"] for record in self.records)


@dataclass(frozen=True)
class Inspection:
    present: Trial
    """As a run would read it now."""
    suggested: Trial | None
    """Where a run would refuse it."""
    fields: list[Field]


def inspect(
    file: CallFile, sources: Sequence[Source], end_office: str | None = None, is_payer: bool = False
) -> Inspection:
    """`end_office` is the workspace's only one, if it has just one."""
    if file.fault:
        raise UnreadableError(file.fault)
    source = source_for(file.names, sources)
    with opened(file.path, file.member, COLUMNS) as content:
        lines = first_lines(next(line_blocks(content), b""))
    present, fields = _try(lines, source), fields_of(lines)
    if present.is_readable:
        return Inspection(present, None, fields)
    stand_ins = STAND_INS | ({"end_office": end_office} if end_office else {})
    trials = []
    for options in _candidates(fields, is_payer):
        trials.append(trial := _completed(lines, {"files": _pattern_for(file), **options}, stand_ins))
        if trial.is_readable and trial.has_calls:
            return Inspection(present, trial, fields)
    # The nearest miss still shows the cause.
    nearest = max(trials, key=lambda trial: (trial.has_calls, trial is trials[-1]))
    return Inspection(present, nearest if nearest.options.keys() - {"files", "set"} else None, fields)


def _candidates(fields: list[Field], is_payer: bool) -> Iterator[dict[str, Any]]:
    for name, known in all_formats().items():
        if known.positions or (known.fields and len(fields) >= known.fewest_fields):
            has_carriers = name == "freeswitch" and fields[known.fields.index("accountcode")].values
            yield {"format": name} | ({"columns": {"carrier": "accountcode"}} if has_carriers else {})
    yield guess_options(fields, is_payer)


def _pattern_for(file: CallFile) -> str:
    """Its neighbours too, if it has a folder."""
    folder, _, name = file.name.rpartition("/")
    ending = name.removesuffix(".gz").rpartition(".")
    if not folder:
        return glob.escape(name)
    return f"{glob.escape(folder)}/*{glob.escape(ending[1] + ending[2]) if ending[1] and ending[2].isalpha() else ''}"


def _completed(lines: list[str], options: dict[str, Any], stand_ins: dict[str, str]) -> Trial:
    """With a constant for each of direction, carrier and end office that neither a field nor a trunk can give."""
    try:
        layout, _ = unchecked_layout(_as_source(options), lines)
    except UnreadableError as error:
        return Trial(Source(), options, refusal=error.args[0])
    wanted = layout.missing_columns
    if "end_office" not in layout.columns and stand_ins["end_office"] != STAND_INS["end_office"]:
        wanted.append("end_office")
    if constants := {column: constant for column, constant in stand_ins.items() if column in wanted}:
        options = options | {"set": constants}
    return replace(_try(lines, _as_source(options)), options=options)


def _as_source(options: dict[str, Any]) -> Source:
    """Through the same text as the user will paste."""
    (source,), _ = read_sources(yaml.load(as_yaml(options), yaml.BaseLoader)["sources"])
    return source


def _try(lines: list[str], source: Source) -> Trial:
    trial = Trial(source)
    try:
        trial.layout, trial.records = sample_records(Head("".join(f"{line}\n" for line in lines).encode()), source)
    except UnreadableError as error:
        trial.refusal = error.args[0]
    return trial
