"""Each module declares one layout of call records as its `FORMAT`."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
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
DERIVING_COLUMNS = ("ended_at", "answered", "seizure_seconds", "in_channel", "out_channel")
"""A source may map these too. They are read only to work out others."""
FLAGS = ("toll_free_query", "feature_query", "lnp_query")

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
    is_call: str = "true"
    faults: tuple[Fault, ...] = ()
    """Each is tested unless a source maps or sets its column."""
    values: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    """As a source's `values`, which add to them."""
    duration_unit: str = "seconds"


@dataclass(frozen=True)
class Format:
    name: str
    description: str
    read: Callable[[Field], Reading]
    fields: tuple[str, ...] = ()
    """By position. A format with none has a header."""
    fewest_fields: int = 0
    """Or, with `positions`, the shortest line."""
    is_ragged: bool = False
    """Its rows may have more fields than are named."""
    positions: Mapping[str, tuple[int, int]] = field(default_factory=dict)
    """The first and last character of each field, where there is no delimiter."""


@cache
def all_formats() -> dict[str, Format]:
    return {found.name: found for found in declared(__name__, "FORMAT")}
