"""The tests that a run makes of each new file's source. They are those of `inspect`, less its questions."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache

from tollbook.inputs.sources import Source
from tollbook.intake.answers import Options
from tollbook.intake.calls.choices import Choice, apply_answer
from tollbook.intake.calls.company import Company
from tollbook.intake.calls.dates import DATE, day_and_month
from tollbook.intake.calls.fields import Sample
from tollbook.intake.calls.headings import unit_in, zone_in
from tollbook.intake.calls.heads import Heads
from tollbook.intake.calls.reading import Context, Reading
from tollbook.intake.calls.settling import TESTS, settle
from tollbook.intake.jobs import Job
from tollbook.intake.layout import SAMPLE_LINES, with_preset
from tollbook.intake.source_text import in_one_line
from tollbook.intake.values import PACKED
from tollbook.store.manifest import Doubt, Load
from tollbook.text.decoding import UnreadableError
from tollbook.workspace import Workspace

ROWS_IN_ALL = 6000
"""Shared among a run's files, so that thousands of them cost a few seconds."""
FEWEST_ROWS = 5
MOST_RETESTS = 20
"""So many doubtful files are tested again on a full sample, for a closer figure."""
MOST_CONVERTED_BYTES = 2**22
"""A workbook or a Parquet file is converted whole to give its first rows."""


def add_doubts(workspace: Workspace, jobs: Sequence[Job], loads: Sequence[Load]) -> None:
    by_id, company = {load.load_id: load for load in loads}, Company(workspace)
    rows = min(max(ROWS_IN_ALL // max(len(jobs), 1), FEWEST_ROWS), SAMPLE_LINES)
    by_source: dict[Source, list[Job]] = defaultdict(list)
    converted = retests = 0
    for job in jobs:
        if (load := by_id.get(job.load_id)) and load.records_read and not with_preset(job.source).positions:
            converted += 0 if load.text else job.file.size
            by_source[job.source] += [job] * (bool(load.text) or converted <= MOST_CONVERTED_BYTES)
    for source, alike in by_source.items():
        heads = Heads(source, workspace.work)
        samples = list(_samples(heads, alike, rows))
        more_dates = _dates_in([sample for _, sample, _ in samples]).copy
        # Each sample is let go once tested, which spares the garbage collector.
        samples.reverse()
        while samples:
            job, sample, is_whole = samples.pop()
            load, context = by_id[job.load_id], Context(job.file.name, company, more_dates)
            load.doubts = _doubts(Reading(sample, source, context), is_whole, load)
            if load.doubts and not is_whole and rows < SAMPLE_LINES and (retests := retests + 1) <= MOST_RETESTS:
                for _, larger, is_all in _samples(heads, [job], SAMPLE_LINES):
                    load.doubts = _doubts(Reading(larger, source, context), is_all, load)


def _samples(heads: Heads, jobs: Sequence[Job], rows: int) -> Iterator[tuple[Job, Sample, bool]]:
    for job in jobs:
        # A file that was moved since it was loaded is no reason to lose the load.
        with suppress(UnreadableError, OSError):
            sample, is_whole = heads.sample(job, rows)
            if _has_evidence(sample, heads.source):
                yield job, sample, is_whole


def _has_evidence(sample: Sample, source: Source) -> bool:
    """A column that is not read, a zone in a heading, or a date that could be read in two ways."""
    return _needs_all_tests(sample, source) or bool(_dates_in([sample]))


def _needs_all_tests(sample: Sample, source: Source) -> bool:
    return bool(sample.titles) or _has_more_columns(source, tuple(each.heading for each in sample.fields))


@lru_cache(maxsize=256)
def _has_more_columns(source: Source, headings: tuple[str, ...]) -> bool:
    reading = Reading(Sample(headings, [["x"] * len(headings)]), source, Context(""))
    is_packed = any(unit_in(heading) in (*PACKED, "hours", "days") for heading in headings)
    return bool(reading.spare or reading.has("answered", "ended_at") or any(map(zone_in, headings)) or is_packed)


def _dates_in(samples: list[Sample]) -> list[str]:
    texts = (each.cells[0] for sample in samples if sample.size for each in sample.fields)
    return list(dict.fromkeys(found[0] for found in map(DATE.search, texts) if found))


def _doubts(reading: Reading, is_whole: bool, load: Load) -> list[Doubt]:
    steps = TESTS if _needs_all_tests(reading.sample, reading.written) else [day_and_month]
    settled = settle(reading, _options_of(reading.written), steps, only_faults=True)
    found: dict[str, list[Choice]] = defaultdict(list)
    for choice in [*settled.made, *settled.open]:
        found[choice.fault].append(choice)
    doubts = []
    for fault, choices in found.items():
        tested_ms, wrong_ms = sum(reading.billed.values()), sum(choice.wrong_ms for choice in choices)
        if fault == "time_zone" and not is_whole:
            # The calls that change month are all at the file's ends, so the first rows' are not scaled up.
            tested_ms = tested_ms * load.records_read // reading.sample.size
        elif fault == "start":
            # The file's usage, by which the figure is scaled, already lacks the false duplicates.
            tested_ms += wrong_ms
        doubts.append(Doubt(fault, _masked(choices[0].why), _masked(_cure(choices)), wrong_ms, tested_ms, is_whole))
    return doubts


@lru_cache(maxsize=256)
def _options_of(source: Source) -> Options:
    singles = ("format", "timezone", "time_format", "duration_unit", "decimal_mark", "record")
    return {name: getattr(source, name) for name in singles} | {
        "columns": {column: list(names) for column, names in source.columns},
        "set": dict(source.set),
        "values": {column: dict(meanings) for column, meanings in source.values},
        "only": {name: list(kept) for name, kept in source.only},
        "fill_down": list(source.fill_down),
        "timed_from_seizure": list(source.timed_from_seizure),
    }


def _cure(choices: list[Choice]) -> str:
    added: Options = {}
    for answer in (answer for choice in choices for answer in choice.answers):
        apply_answer(added, answer)
    return " and ".join(f"`{in_one_line(name, option)}`" for name, option in added.items() if option)


def _masked(text: str) -> str:
    """A file with no header may have a phone number where a heading or a status is expected."""
    return re.sub(r"\d([ ()._-]*\d){6,}", "#######", text)
