"""Settings of the company and of the machine."""

import re

from tollbook.inputs.cells import DATE, TEXT, CellError, Kind, choice
from tollbook.inputs.spec import Setting

# The loader holds a whole batch in each thread and cannot spill, so only fewer threads take less memory.
MEGABYTES_A_THREAD = 250


def threads_within(text: str) -> int:
    """How many loading threads a memory limit has room for. Zero for a text that is no size."""
    size = re.fullmatch(r"([0-9]{1,6}(?:\.[0-9]+)?) *([MG]i?B)", text, re.IGNORECASE)
    return int(float(size[1]) * (1000 if size[2][0] in "Gg" else 1) // MEGABYTES_A_THREAD) if size else 0


def _size(text: str) -> str:
    if not threads_within(text):
        raise CellError(f"is not a size of {MEGABYTES_A_THREAD}MB or more. Write it like 4GB.")
    return text.replace(" ", "")


SETTINGS = (
    Setting("company", TEXT, "Your company's name. Required."),
    Setting(
        "role",
        choice("biller", "payer"),
        "A `payer` audits the bills that it receives: its accounts are the carriers that bill it.",
        "biller",
    ),
    Setting("as_of", DATE, "Stands in for today where --as-of is not given, for a workspace that replays the past."),
    Setting(
        "memory_limit",
        Kind("size", "varchar", _size),
        f"What DuckDB may use before it spills to disk. Loading uses at most one core for each {MEGABYTES_A_THREAD}MB.",
        "1GB",
    ),
    Setting("spill_folder", TEXT, "Where DuckDB spills. By default, under .tollbook/ in the workspace."),
)
