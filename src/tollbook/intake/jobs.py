"""What the loader is given, and what it gives back."""

import shlex
from collections import Counter
from dataclasses import dataclass, field

from tollbook.inputs.sources import Source
from tollbook.intake.formats import Fault
from tollbook.problems import Problem
from tollbook.store.call_files import CallFile
from tollbook.store.manifest import DataFile, Text


@dataclass(frozen=True)
class Job:
    load_id: int
    file: CallFile
    source: Source
    loaded_as: str | None = None
    """The name that the store keeps, where a file that has been moved is loaded again."""


@dataclass(frozen=True)
class Rejection:
    """All of a file's records in a batch that have one fault."""

    load_id: int
    fault: Fault
    records: int
    first_line: int


@dataclass
class Outcome:
    data_files: list[DataFile] = field(default_factory=list)
    rejections: list[Rejection] = field(default_factory=list)
    records_read: Counter[int] = field(default_factory=Counter)
    """By load id, as are the next."""
    texts: dict[int, Text | None] = field(default_factory=dict)
    unreadable: dict[int, Problem] = field(default_factory=dict)

    def add(self, other: "Outcome") -> None:
        self.data_files += other.data_files
        self.rejections += other.rejections
        self.records_read.update(other.records_read)
        self.texts |= other.texts
        self.unreadable |= other.unreadable


def pointer_to_inspect(file: CallFile) -> str:
    name = file.name if file.member is None else file.name.removesuffix(f"/{file.member}")
    return f"`tollbook inspect {shlex.quote(f'cdrs/{name}')}` shows how it is read, and a source for it."
