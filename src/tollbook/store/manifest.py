"""store/manifest.json, which says what is loaded. Writing it is what commits a load or an unload."""

import datetime as dt
import json
import os
import re
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Literal

from tollbook.files import FileFacts, Spread, fingerprint, put_in_place, write_atomically
from tollbook.problems import Problem, RefusalError

FORMAT_VERSION = 1
KINDS = ("calls", "set_aside")
RESTORE = (
    "Restore it from a backup. With none, move it, store/calls and store/set_aside elsewhere, "
    "put every call file back in cdrs/ and run again."
)


@dataclass(frozen=True)
class Text:
    """A loaded file's bytes, unpacked. A later version of the file begins with them."""

    size: int
    fingerprint: str
    head: str
    """A hash of its first bytes, by which those versions are found."""
    is_unfinished: bool
    """Its last line had no end."""


@dataclass
class Load:
    """One file's content, as one source read it."""

    load_id: int
    load_order: int
    """Unlike the id, this is kept when a changed source loads the file again."""
    file_name: str
    fingerprint: str
    source_name: str
    source_fingerprint: str
    format: str
    records_read: int = 0
    text: Text | None = None
    """None for a workbook or Parquet."""
    replaces: list[str] = field(default_factory=list)
    """The fingerprints of earlier versions that ended in the middle of a line."""


@dataclass
class Part:
    """A Parquet file that never changes. Small files share one, so it may outlive some of its loads."""

    kind: Literal["calls", "set_aside"]
    fingerprint: str
    size: int
    load_ids: list[int]
    days: list[str] = field(default_factory=list)
    """The dates written on its calls."""
    clocks: list[str] = field(default_factory=list)
    """The time zones of those times that are not the end office's."""

    @property
    def name(self) -> str:
        return f"{self.kind}/{self.fingerprint[:32]}.parquet"

    @classmethod
    def keep(cls, kind: Literal["calls", "set_aside"], written: Path, store: Path, load_ids: list[int]) -> "Part":
        part = cls(kind, fingerprint(written), written.stat().st_size, load_ids)
        (store / kind).mkdir(exist_ok=True)
        put_in_place(written, store / part.name)
        return part


@dataclass
class Manifest:
    folder: Path
    next_load_id: int = 1
    loads: list[Load] = field(default_factory=list)
    parts: list[Part] = field(default_factory=list)
    unloaded: dict[str, str] = field(default_factory=dict)
    """File names by the fingerprints that are never to be loaded again."""

    @classmethod
    def open(cls, folder: Path) -> "Manifest":
        path = folder / "manifest.json"
        if not path.exists():
            if any(path for kind in KINDS for path in folder.glob(f"{kind}/*.parquet")):
                raise _damaged(f"It is missing, yet the store holds data. {RESTORE}")
            return cls(folder)
        try:
            content = json.loads(path.read_bytes())
            if content["format_version"] > FORMAT_VERSION:
                raise RefusalError(
                    f"store/ has format {content['format_version']}, and this Tollbook reads up to "
                    f"{FORMAT_VERSION}. Upgrade Tollbook. Nothing was changed."
                )
            loads = [Load(**load | {"text": load.get("text") and Text(**load["text"])}) for load in content["loads"]]
            parts = [Part(**part) for part in content["parts"]]
            manifest = cls(folder, content["next_load_id"], loads, parts, dict(content["unloaded"]))
            manifest._check()
            return manifest
        except (ValueError, KeyError, TypeError, AttributeError):
            raise _damaged(f"It is damaged. {RESTORE}") from None

    def _check(self) -> None:
        """Raises ValueError for valid JSON that no run wrote."""
        ids = [*self.load_ids, *(load_id for part in self.parts for load_id in part.load_ids)]
        stored = {load_id for part in self.parts for load_id in part.load_ids}
        for day in {day for part in self.parts for day in part.days}:
            dt.date.fromisoformat(day)
        if (
            not all(isinstance(number, int) for number in (self.next_load_id, *ids))
            or max(ids, default=0) >= self.next_load_id
            or any(load.records_read > 0 and load.load_id not in stored for load in self.loads)
            or not all(part.kind in KINDS and re.fullmatch("[0-9a-f]{64}", part.fingerprint) for part in self.parts)
        ):
            raise ValueError

    def as_json(self) -> str:
        content = {"format_version": FORMAT_VERSION, **asdict(self)}
        del content["folder"]
        return json.dumps(content, indent=1)

    def save(self) -> None:
        """Commits, then deletes the parts that no load needs, those of a killed run among them."""
        live = self.load_ids
        self.parts = [part for part in self.parts if live.intersection(part.load_ids)]
        self.folder.mkdir(mode=0o700, exist_ok=True)
        write_atomically(self.folder / "manifest.json", self.as_json().encode())
        needed = {self.path_of(part) for part in self.parts}
        for path in [
            path
            for pattern in (*(f"{kind}/*.parquet" for kind in KINDS), ".manifest*")
            for path in self.folder.glob(pattern)
        ]:
            if path not in needed:
                path.unlink()

    @property
    def load_ids(self) -> set[int]:
        return {load.load_id for load in self.loads}

    def path_of(self, part: Part) -> Path:
        return self.folder / part.name

    def state_of(self, part: Part) -> str:
        """Of a part that is broken."""
        return "damaged" if self.path_of(part).exists() else "missing"

    def broken_parts(self, work: Path, spread: Spread = map) -> list[Part]:
        """Only those that have been touched since the last look are read again."""
        with FileFacts(work / "store-files.json", fingerprint) as fingerprints:
            paths = [(part, self.path_of(part)) for part in self.parts]
            fingerprints.read_ahead([path for _, path in paths], spread)
            return [part for part, path in paths if not path.is_file() or fingerprints.of(path) != part.fingerprint]

    def check_parts(self, to_be_read: list[Part], spread: Spread = map) -> None:
        """By content, which also finds what a failing disk has changed unseen."""
        problems = []
        present = [path for path in map(self.path_of, to_be_read) if path.is_file()]
        found = dict(zip(present, spread(fingerprint, present), strict=True))
        for part in to_be_read:
            path = self.path_of(part)
            if found.get(path) != part.fingerprint:
                with suppress(OSError):
                    # So that `broken_parts` looks at it again.
                    os.utime(path)
                cure = "`tollbook run` loads its calls again from cdrs/, or names the files that it needs."
                problems.append(Problem(f"It is {self.state_of(part)}. {cure}", f"store/{part.name}"))
        if problems:
            raise RefusalError("The store is not whole.", problems)


def _damaged(message: str) -> RefusalError:
    return RefusalError("The store cannot be opened.", [Problem(message, "store/manifest.json")])
