"""A source: how some files of call records or bills are laid out, and which files those are."""

import fnmatch
import hashlib
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, fields

Pairs = tuple[tuple[str, str], ...]
Lists = tuple[tuple[str, tuple[str, ...]], ...]

CALLS, BILLS = "calls", "billed"
FOLDERS = {CALLS: "cdrs", BILLS: "billed"}
"""The tables that a source can map, and the folder that holds the files of each."""


@dataclass(frozen=True)
class Source:
    files: str = "default"
    table: str = CALLS
    format: str = "tollbook"
    timezone: str | None = None
    columns: Lists = ()
    """Several fields for one column are joined with a space."""
    set: Pairs = ()
    timed_from_seizure: tuple[str, ...] = ()
    values: tuple[tuple[str, Pairs], ...] = ()
    only: Lists = ()
    time_format: str | None = None
    duration_unit: str | None = None
    decimal_mark: str | None = None
    positions: tuple[tuple[str, tuple[int, int]], ...] = ()
    elements: tuple[tuple[str, Pairs], ...] = ()
    """For a bill with columns for each element: its name, then the heading of its quantity, rate, miles or amount."""
    fill_down: tuple[str, ...] = ()
    """The columns in which a blank cell means the same as the row above."""
    skip: tuple[str, ...] = ()
    """A bill's headings, sheets and sections that are not read."""
    read: tuple[str, ...] = ()
    """A bill's sheets and sections that hold further charges, under headings of their own."""
    scale: Pairs = ()
    """What a bill's quantity, rate or amount is multiplied by, as in `1/100` for cents."""
    record: str | None = None
    """The name or path of what is one record in XML or JSON."""

    @property
    def fingerprint(self) -> str:
        """Of how it reads a file. Options left at their defaults do not count, so a new option reloads nothing."""
        chosen = [(option.name, getattr(self, option.name), option.default) for option in fields(self)]
        changed = sorted((name, value) for name, value, default in chosen if value != default and name != "files")
        return hashlib.sha256(repr(changed).encode()).hexdigest()[:16]

    @property
    def fields_named(self) -> list[str]:
        """The file's own fields that it names, each a heading or a position."""
        return [name for _, names in self.columns for name in names] + [name for name, _ in self.only]

    def matches(self, names: Sequence[str]) -> bool:
        """`*` matches across folders."""
        pattern = _comparable(self.files).replace("\\", "/").removeprefix("./").removeprefix(f"{FOLDERS[self.table]}/")
        pattern = re.sub("/$", "/*", pattern).replace("**/", "*")
        return any(name == pattern or fnmatch.fnmatchcase(name, pattern) for name in map(_comparable, names))


def _comparable(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()


def sources_of(table: str, sources: Sequence[Source]) -> list[Source]:
    return [source for source in sources if source.table == table]


def source_for(names: Sequence[str], sources: Sequence[Source]) -> Source:
    """The first source of calls that matches one of a file's names."""
    return next((source for source in sources_of(CALLS, sources) if source.matches(names)), Source())
