"""The output audit: Python works the marts' figures out again, apart from the SQL that made them."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from tollbook.discovery import declared
from tollbook.inputs.rules import BETWEEN
from tollbook.problems import Problem
from tollbook.quality.validator import Expectation, Validator
from tollbook.sql import Connection

FETCH_ROWS = 50_000


@dataclass(frozen=True)
class Audit:
    name: str
    mart: str
    column: str
    description: str
    differences: Callable[[Connection], Iterable[tuple[object, int]]]
    """For each thing checked: what names it, and how far it is off, as a whole number."""
    tolerance: int = 0


def streamed(connection: Connection, query: str) -> Iterator[tuple[Any, ...]]:
    with connection.cursor() as cursor:
        cursor.execute(query)
        while rows := cursor.fetchmany(FETCH_ROWS):
            yield from rows


def all_audits() -> list[Audit]:
    return [audit for audits in declared("tollbook.quality.audits", "AUDITS") for audit in audits]


def audit_outputs(connection: Connection, validator: Validator) -> list[Problem]:
    problems = []
    for mart, grouped in groupby(sorted(all_audits(), key=lambda audit: audit.mart), lambda audit: audit.mart):
        audits = {audit.name: audit for audit in grouped}
        expectations = [_expectation(audit, connection) for audit in audits.values()]
        for name, positions in validator.validate("output", mart, expectations).items():
            audit, failing = audits[name], set(positions)
            for position, (subject, _) in enumerate(audit.differences(connection)):
                if position in failing:
                    problems.append(_problem(audit, subject))
    return problems


def _expectation(audit: Audit, connection: Connection) -> Expectation:
    # Capped, so that a wild figure still fits a 64-bit column.
    differences = [min(abs(difference), 2**62) for _, difference in audit.differences(connection)]
    bounds = {"min_value": 0, "max_value": audit.tolerance}
    return Expectation(audit.name, audit.description, BETWEEN, bounds, differences)


def _problem(audit: Audit, subject: object) -> Problem:
    if isinstance(subject, int):
        return Problem(f"This does not hold: {audit.description}", audit.mart, subject, audit.column)
    named = ", ".join(map(str, subject)) if isinstance(subject, tuple) else subject
    return Problem(f"This does not hold for {named}: {audit.description}", audit.mart, column=audit.column)
