"""The `sources` of tollbook.yml: which files are in which layout."""

import fnmatch
import hashlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from typing import Any

from tollbook.inputs import cells
from tollbook.inputs.cells import CellError
from tollbook.intake.formats import COLUMNS, all_formats
from tollbook.problems import Problem, did_you_mean, quoted
from tollbook.workspace import SETTINGS_FILE

Pairs = tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Source:
    files: str = "default"
    format: str = "tollbook"
    timezone: str | None = None
    columns: Pairs = ()
    set: Pairs = ()
    timed_from_seizure: tuple[str, ...] = ()

    @property
    def fingerprint(self) -> str:
        """Of how it reads a file. Options left at their defaults do not count, so a new option reloads nothing."""
        chosen = [(option.name, getattr(self, option.name), option.default) for option in fields(self)]
        changed = sorted((name, value) for name, value, default in chosen if value != default and name != "files")
        return hashlib.sha256(repr(changed).encode()).hexdigest()[:16]


def source_for(names: Sequence[str], sources: Sequence[Source]) -> Source:
    """The first source that matches one of a file's names. `*` matches across folders."""
    for source in sources:
        pattern = source.files.casefold().replace("\\", "/").removeprefix("cdrs/").replace("**/", "*")
        if any(name.casefold() == pattern or fnmatch.fnmatchcase(name.casefold(), pattern) for name in names):
            return source
    return Source()


def _text(written: Any) -> str:
    if not isinstance(written, str) or not written.strip():
        raise CellError("it must be a single value.")
    return written.strip()


def _by_column(written: Any) -> Pairs:
    if not isinstance(written, dict):
        raise CellError("it must look like {carrier: accountcode}.")
    for column in written:
        if column not in COLUMNS:
            hint = did_you_mean(column, COLUMNS) or f" Ours are: {', '.join(COLUMNS)}."
            raise CellError(f"{quoted(column)} is not one of our columns.{hint}")
    return tuple(sorted((column, _text(content)) for column, content in written.items()))


def _constants(written: Any) -> Pairs:
    kinds = {"direction": cells.DIRECTION, "route": cells.ROUTE}
    return tuple((column, kinds.get(column, cells.TEXT).read(text)) for column, text in _by_column(written))


def _directions(written: Any) -> tuple[str, ...]:
    listed = written if isinstance(written, list) else [written]
    return tuple(sorted({cells.DIRECTION.read(_text(direction)) for direction in listed}))


OPTIONS: dict[str, Callable[[Any], Any]] = {
    "files": _text,
    "format": lambda written: cells.choice(*all_formats()).read(_text(written)),
    "timezone": lambda written: cells.TIMEZONE.read(_text(written)),
    "columns": _by_column,
    "set": _constants,
    "timed_from_seizure": _directions,
}


def read_sources(section: Any) -> tuple[list[Source], list[Problem]]:
    entries = section or []
    if not isinstance(entries, list) or not all(isinstance(entry, dict) for entry in entries):
        return [], [Problem("sources must be a list whose entries begin with `- files:`.", SETTINGS_FILE)]
    sources, problems = [], []
    for number, entry in enumerate(entries, 1):
        options = {}
        faults = [] if "files" in entry else ['it names no files. Add a line like `files: "pbx/*.csv"`.']
        for name, written in entry.items():
            try:
                options[name] = OPTIONS[name](written)
            except KeyError:
                hint = did_you_mean(name, OPTIONS) or f" The options are: {', '.join(OPTIONS)}."
                faults.append(f"{quoted(name)} is not an option.{hint}")
            except CellError as error:
                faults.append(f"{name}: {error}")
        sources.append(Source(**options))
        problems += [Problem(f"source {number}: {fault}", SETTINGS_FILE) for fault in faults]
    return sources, problems
