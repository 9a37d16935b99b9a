"""Applies to a source all that a file's evidence shows, and gathers what it leaves in doubt."""

import json
from collections.abc import Callable, Collection, Iterator, Sequence
from copy import deepcopy
from dataclasses import dataclass, field, replace
from functools import lru_cache

from tollbook.inputs.sources import Source
from tollbook.intake.answers import Options
from tollbook.intake.calls import (
    dates,
    durations,
    holding,
    legs,
    packing,
    parties,
    ringing,
    routing,
    rows,
    statuses,
    units,
    zones,
)
from tollbook.intake.calls.choices import Choice, apply_answer
from tollbook.intake.calls.reading import Reading
from tollbook.intake.sources import OPTIONS, read_sources
from tollbook.problems import RefusalError

Step = Callable[[Reading], Iterator[Choice]]

TESTS: tuple[Step, ...] = (
    parties.time_of_day,
    rows.record_types,
    dates.day_and_month,
    rows.data_sessions,
    rows.total_rows,
    packing.minutes_and_seconds,
    units.duration_unit,
    statuses.answered_calls,
    durations.rounding,
    holding.time_on_hold,
    ringing.ringing,
    # The last test may have put talk time in place of a total.
    holding.time_on_hold,
    legs.parts_of_calls,
    legs.both_legs,
    legs.overlapping_rows,
    zones.time_zone,
)
"""Of a source that reads the file. Each relies on those before it."""
STEPS: tuple[Step, ...] = (
    parties.choose_start,
    parties.time_of_day,
    dates.day_and_month,
    rows.record_types,
    durations.choose_duration,
    parties.choose_numbers,
    parties.choose_optional_columns,
    routing.choose_direction,
    routing.choose_carrier_and_office,
    routing.their_route,
    rows.rows_with_no_time,
    *TESTS[3:],
    statuses.unknown_statuses,
)
"""The same, among the steps that complete a source."""
MOST_ROUNDS = 6


@dataclass
class Settled:
    options: Options
    reading: Reading
    made: list[Choice] = field(default_factory=list)
    """With the remarks."""
    open: list[Choice] = field(default_factory=list)
    """The questions, and what the evidence says against the user's own answers."""


def parsed(options: Options) -> Source:
    return _parsed(json.dumps({"files": "*"} | {name: option for name, option in options.items() if option}))


@lru_cache(maxsize=256)
def _parsed(text: str) -> Source:
    sources, problems = read_sources([json.loads(text)])
    if problems:
        raise RefusalError(" ".join(problem.message.removeprefix("source 1: ") for problem in problems))
    return sources[0]


def in_order(options: Options) -> Options:
    """As it is saved."""
    return {name: options[name] for name in OPTIONS if options.get(name)}


def settle(
    reading: Reading, options: Options, steps: Sequence[Step], given: Collection[str] = (), only_faults: bool = False
) -> Settled:
    """`reading` is by these options. `given` is what the user has just said with flags, which no test overrules."""
    settled = Settled(options, reading)
    for step in steps:
        for changes in range(MOST_ROUNDS):
            choices = [choice for choice in step(settled.reading) if choice.fault or not only_faults]
            cures = [each for each in choices if each.answers and not (each.fault and each.subjects & {*given})]
            settled.made += cures
            if not _apply(settled, cures):
                settled.made += [each for each in choices if not (each.answers or each.question or changes)]
                settled.open += [
                    each for each in choices if each not in cures + settled.open and (each.answers or each.question)
                ]
                break
    return settled


def _apply(settled: Settled, cures: list[Choice]) -> bool:
    """Gives whether the source has changed."""
    if not cures:
        return False
    before, settled.options = settled.options, deepcopy(settled.options)
    for answer in (answer for choice in cures for answer in choice.answers):
        apply_answer(settled.options, answer)
    settled.reading = replace(settled.reading, written=parsed(settled.options))
    return settled.options != before
