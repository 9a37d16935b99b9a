"""Writes ephemeral models into their readers. dbt parses all of the SQL to do so, a seventh of a small build."""

import re
from collections.abc import Sequence
from typing import Protocol

_OPENING = re.compile(r"(?:\s|--[^\n]*+|/\*.*?\*/)*+(?P<with>with\b(?:\s+recursive\b)?)?", re.DOTALL | re.IGNORECASE)


class Cte(Protocol):
    sql: str


def splice(sql: str, ctes: Sequence[Cte]) -> str:
    """Puts the CTEs first in the query's `with`, or gives it one."""
    opening = _OPENING.match(sql)
    if not (ctes and opening):
        return sql
    head, rest, spliced = sql[: opening.end()], sql[opening.end() :], ", ".join(cte.sql for cte in ctes)
    return f"{head}{spliced}, {rest}" if opening["with"] else f"{head}with{spliced} {rest}"
