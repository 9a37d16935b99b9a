"""Each module declares one layout of call records as its `FORMAT`."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache

from tollbook.discovery import declared

REQUIRED_COLUMNS = (
    "started_at",
    "duration_seconds",
    "direction",
    "calling_number",
    "called_number",
    "carrier",
    "end_office",
)
OPTIONAL_COLUMNS = (
    "route",
    "call_id",
    "charge_number",
    "toll_free_query",
    "feature_query",
    "lnp_query",
    "in_trunk",
    "out_trunk",
)
COLUMNS = REQUIRED_COLUMNS + OPTIONAL_COLUMNS

Field = Callable[[str], str]
"""Gives the SQL for the trimmed text of one of the file's fields, which is null when blank."""


@dataclass(frozen=True)
class Fault:
    """A reason to reject a record. It never quotes the record, which may hold phone numbers."""

    condition: str
    column: str | None
    reason: str
    refuses_file: bool = False
    """For a fault that shows that the file's other records may be misread."""


@dataclass(frozen=True)
class Reading:
    """SQL over a record's fields."""

    texts: Mapping[str, str]
    """By our column. `seizure_seconds` is the time from the call's start, answered or not."""
    is_answered: str = "true"
    is_call: str = "true"
    faults: tuple[Fault, ...] = ()


@dataclass(frozen=True)
class Format:
    name: str
    read: Callable[[Field], Reading]
    fields: tuple[str, ...] = ()
    """By position. A format with none has a header."""
    fewest_fields: int = 0


@cache
def all_formats() -> dict[str, Format]:
    return {found.name: found for found in declared(__name__, "FORMAT")}
