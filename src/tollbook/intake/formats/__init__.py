"""Our columns of a call, and the presets. Each YAML file here is a source's options for one system."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import yaml

REQUIRED_COLUMNS = (
    "started_at",
    "duration_seconds",
    "direction",
    "calling_number",
    "called_number",
    "carrier",
    "end_office",
)
FLAGS = ("toll_free_query", "feature_query", "lnp_query")
OPTIONAL_COLUMNS = ("route", "call_id", "charge_number", *FLAGS, "in_trunk", "out_trunk")
ROUTING_COLUMNS = ("jip", "calling_lrn", "called_lrn", "ocn", "dialed_number")
COLUMNS = (*REQUIRED_COLUMNS, *OPTIONAL_COLUMNS, "answered_at", *ROUTING_COLUMNS)
DERIVING_COLUMNS = (
    *("ended_at", "answered", "seizure_seconds", "ring_seconds", "time_zone"),
    *("in_channel", "out_channel", "in_leg", "out_leg", "connection_id", "event"),
)
"""A source may map these too. They serve to work out a call's time, trunks and seconds."""
NUMBERS = ("calling_number", "called_number", "charge_number")


@dataclass(frozen=True)
class Fault:
    """A reason to reject a record. It never quotes the record, which may hold phone numbers."""

    column: str | None
    """None for a fault in the row's shape."""
    reason: str
    refuses_file: bool = False
    """For a fault that shows that the file's other records may be misread."""


@dataclass(frozen=True)
class Check:
    field: str
    pattern: str
    fault: Fault
    """It lapses where a source maps or sets its column."""


@dataclass(frozen=True)
class Format:
    name: str
    description: str
    shape: str
    """`delimited`, or a shape of `text.documents`."""
    fields: tuple[str, ...]
    """By position. A delimited format with none has a header, or `positions`."""
    fewest_fields: int
    """Or, with `positions`, the shortest line."""
    is_ragged: bool
    """Its rows may have more fields than are named."""
    signature: tuple[str, ...]
    """The headings by which it is known."""
    asks: tuple[str, ...]
    """The options that cannot be assumed for this system."""
    other_rows: Mapping[str, str]
    """By field, a pattern for the rows that are no calls."""
    untimed_rows: Mapping[str, str]
    """Likewise, for the rows in which a blank duration is zero."""
    checks: tuple[Check, ...]
    reasons: Mapping[str, str]
    """By our column, what to say of a value that cannot be read."""
    duration_spelling: str | None
    options: Mapping[str, Any]
    """As in a source."""

    @property
    def positions(self) -> Mapping[str, str]:
        return dict(self.options.get("positions", {}))


def _preset(path: Path) -> dict[str, Any]:
    """One that is `like` another has the other's keys, unless it gives them itself."""
    preset: dict[str, Any] = yaml.load(path.read_bytes(), getattr(yaml, "CBaseLoader", yaml.BaseLoader))
    return _preset(path.with_stem(preset.pop("like"))) | preset if "like" in preset else preset


def _format(path: Path) -> Format:
    preset = _preset(path)
    fields = preset.pop("fields", [])
    if isinstance(fields, dict):
        fields = [fields.get(str(position), "") for position in range(1, max(map(int, fields)) + 1)]
    checks = [
        Check(check["field"], check["pattern"], Fault(check["column"], check["reason"], "refuses_file" in check))
        for check in preset.pop("checks", [])
    ]
    return Format(
        path.stem,
        preset.pop("description"),
        preset.pop("shape", "delimited"),
        tuple(fields),
        int(preset.pop("fewest_fields", len(fields))),
        preset.pop("ragged", "no") == "yes",
        tuple(preset.pop("signature", ())),
        tuple(preset.pop("asks", ())),
        preset.pop("other_rows", {}),
        preset.pop("untimed_rows", {}),
        tuple(checks),
        preset.pop("reasons", {}),
        preset.pop("duration_spelling", None),
        preset,
    )


@cache
def all_formats() -> dict[str, Format]:
    return {path.stem: _format(path) for path in sorted(Path(__file__).parent.glob("*.yml"))}
