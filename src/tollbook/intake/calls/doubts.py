"""The tests that a run makes of each new file's source. They are those of `inspect`, less its questions."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache, lru_cache

from tollbook.inputs.sources import Source
from tollbook.intake.answers import Options
from tollbook.intake.calls.choices import Choice, apply_answer
from tollbook.intake.calls.company import Company
from tollbook.intake.calls.dates import DATE
from tollbook.intake.calls.fields import sample_of
from tollbook.intake.calls.reading import Context, Reading
from tollbook.intake.calls.settling import TESTS, settle
from tollbook.intake.formats import COLUMNS
from tollbook.intake.jobs import Job
from tollbook.intake.layout import SAMPLE_LINES, with_preset
from tollbook.intake.samples import Head, head_of, sample_table
from tollbook.intake.source_text import in_one_line
from tollbook.store.manifest import Doubt, Load
from tollbook.text.decoding import UnreadableError
from tollbook.text.headers import column_name
from tollbook.workspace import Workspace

LINES_IN_ALL = 30_000
"""Shared among a run's files, so that thousands of them cost a second or two."""
FEWEST_LINES = 10
BYTES_A_LINE = 2048
_OURS = frozenset(COLUMNS)


def add_doubts(workspace: Workspace, jobs: Sequence[Job], loads: Sequence[Load]) -> None:
    by_id, company = {load.load_id: load for load in loads}, Company(workspace)
    lines = min(max(LINES_IN_ALL // max(len(jobs), 1), FEWEST_LINES), SAMPLE_LINES)
    heads: defaultdict[Source, list[tuple[Job, Head]]] = defaultdict(list)
    for job in jobs:
        if job.load_id in by_id and by_id[job.load_id].records_read and not with_preset(job.source).positions:
            # The loader has already said what is wrong with a file that cannot be read.
            with suppress(UnreadableError, OSError):
                head = head_of(job.file, job.source, workspace.work, lines + 1, max(lines * BYTES_A_LINE, 2**16))
                heads[job.source] += [] if _is_plain(head, job.source) else [(job, head)]
    for alike in heads.values():
        more_dates = cache(lambda alike=alike: [date for _, head in alike for date in _first_date(head)])
        for job, head in alike:
            with suppress(UnreadableError):
                load = by_id[job.load_id]
                load.doubts = list(_doubts(head, job.source, Context(job.file.name, company, more_dates), load))


def _is_plain(head: Head, source: Source) -> bool:
    """In our own layout, with no other column and no date that could be read in two ways."""
    header, _, rows = head.content[:2000].decode(errors="replace").partition("\n")
    return not source.columns and _are_ours(header) and not DATE.search(rows)


@lru_cache(maxsize=64)
def _are_ours(header: str) -> bool:
    return _OURS.issuperset(map(column_name, re.split("[,;|\t]", header)))


def _first_date(head: Head) -> list[str]:
    found = DATE.search(head.content.decode(errors="replace"))
    return [found[0]] if found else []


def _doubts(head: Head, source: Source, context: Context, load: Load) -> Iterator[Doubt]:
    sample = sample_of(sample_table(head, source), source)
    reading = Reading(sample, source, context)
    settled = settle(reading, _options_of(source), TESTS, only_faults=True)
    found: dict[str, list[Choice]] = defaultdict(list)
    for choice in [*settled.made, *settled.open]:
        found[choice.fault] += [choice]
    for fault, choices in found.items():
        if fault:
            tested_ms = sum(reading.billed.values())
            if fault == "time_zone" and not head.is_whole:
                # The calls that change month are all at the file's ends, so the first rows' are not scaled up.
                tested_ms = tested_ms * load.records_read // sample.size
            wrong_ms = sum(choice.wrong_ms for choice in choices)
            yield Doubt(fault, _masked(choices[0].why), _masked(_cure(choices)), wrong_ms, tested_ms, head.is_whole)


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
