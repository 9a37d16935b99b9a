"""A clear message for a fault of the machine, whichever library it comes out of."""

import os
import re
from collections.abc import Iterator
from dataclasses import replace

from tollbook.problems import RefusalError

NOTHING_LOST = "Nothing stored is lost, and out/ is as it was."
FULL_DISK = (
    "The disk is full, or a file has reached the size allowed. Free some space on the workspace's disk "
    f"and in the temporary folder, then try again. {NOTHING_LOST}"
)
NO_MEMORY = (
    "Memory ran out. Set `memory_limit` in tollbook.yml to about half of what this machine has free, "
    f"then try again. {NOTHING_LOST}"
)
_FULL_DISK_SIGNS = "No space left on device|Disk quota exceeded|File too large|not enough space on the disk"
_NO_MEMORY_SIGNS = "MemoryError|Out of Memory Error|Cannot allocate memory|bad_alloc|can't start new thread"
_ENGINE_ERROR = r"\b(?:Conversion|Invalid Input|Constraint|Out of Range|IO|Runtime|INTERNAL) Error\b"


def as_refusal(error: Exception) -> RefusalError | None:
    """None for an error that is Tollbook's own bug."""
    chain: list[BaseException] = [error] if isinstance(error, RefusalError) else list(_causes(error))
    text = "\n".join(f"{type(each).__name__} {each}" for each in chain)
    if re.search(_FULL_DISK_SIGNS, text):
        return RefusalError(FULL_DISK)
    if re.search(_NO_MEMORY_SIGNS, text):
        return RefusalError(NO_MEMORY)
    if isinstance(error, RefusalError):
        problems = [replace(problem, message=_without_records(problem.message)) for problem in error.problems]
        return RefusalError(_without_records(error.headline), problems)
    if isinstance(error, OSError):
        place = f"{os.fsdecode(error.filename)}: " if isinstance(error.filename, str | bytes | os.PathLike) else ""
        return RefusalError(f"{place}{error.strerror or error}. Fix that, then try again.")
    if type(error).__module__.lstrip("_").startswith("duckdb"):
        first_line = _masked(str(error).partition("\n")[0])
        return RefusalError(f"DuckDB stopped: {first_line}\nRun again, and report it if it recurs. {NOTHING_LOST}")
    return None


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    while error:
        yield error
        error = error.__cause__ or error.__context__


def _without_records(message: str) -> str:
    """An engine's error may quote the record that it failed on."""
    return _masked(message) if re.search(_ENGINE_ERROR, message) else message


def _masked(text: str) -> str:
    return re.sub(r"(?:\(?[0-9]{3}\)?[-. ]?)?[0-9]{3}[-. ]?[0-9]{4,}", "[number]", text)
