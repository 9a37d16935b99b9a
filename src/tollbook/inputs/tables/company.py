"""Settings of the company and of the machine."""

import re

from tollbook.inputs.cells import DATE, TEXT, CellError, Kind
from tollbook.inputs.spec import Setting


def megabytes(text: str) -> float:
    """Zero for a text that is no size."""
    size = re.fullmatch(r"([0-9]{1,6}(?:\.[0-9]+)?) *([MG]i?B)", text, re.IGNORECASE)
    return float(size[1]) * (1000 if size[2][0] in "Gg" else 1) if size else 0


def _size(text: str) -> str:
    if megabytes(text) < 250:
        raise CellError("is not a size of 250MB or more. Write it like 4GB.")
    return text.replace(" ", "")


SETTINGS = (
    Setting("company", TEXT, "The name of the company that sends the bills. Required."),
    Setting("as_of", DATE, "Stands in for today where --as-of is not given, for a workspace that replays the past."),
    Setting(
        "memory_limit",
        Kind("size", "varchar", _size),
        "What DuckDB may use before it spills to disk. Loading uses at most one core for each 250MB.",
        "1GB",
    ),
    Setting("spill_folder", TEXT, "Where DuckDB spills. By default, under .tollbook/ in the workspace."),
)
