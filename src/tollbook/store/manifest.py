"""store/manifest.json, which says what is loaded. Writing it is what commits a load or an unload."""

import datetime as dt
import json
import os
import re
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any, Literal

from tollbook.files import FileFacts, Spread, fingerprint, put_in_place, write_atomically
from tollbook.problems import Problem, RefusalError

FORMAT_VERSION = 2
FORMAT_1_LOAD: dict[str, Any] = {"store_format": 1, "reload_reason": None}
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


@dataclass(frozen=True)
class Doubt:
    """What a file's first rows show to be wrong with its source."""

    fault: str
    evidence: str
    cure: str
    wrong_ms: int
    tested_ms: int
    is_whole: bool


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
    store_format: int = FORMAT_VERSION
    reload_reason: str | None = ""
    """What loading it again would add, if anything. None until a load of format 1 has been looked at."""
    doubts: list[Doubt] = field(default_factory=list)


@dataclass
class DataFile:
    """A Parquet file that never changes. Small files share one, so it may outlive some of its loads."""

    kind: Literal["calls", "set_aside"]
    fingerprint: str
    size: int
    load_ids: list[int]
    days: list[str] = field(default_factory=list)
    """The dates written on its calls."""
    timezones: list[str] = field(default_factory=list)
    """The time zones of those times that are not the end office's."""
    links: list[str] = field(default_factory=list)
    """Which of `schema.LINKS` it has values in."""

    @property
    def name(self) -> str:
        return f"{self.kind}/{self.fingerprint[:32]}.parquet"

    @classmethod
    def keep(cls, kind: Literal["calls", "set_aside"], written: Path, store: Path, load_ids: list[int]) -> "DataFile":
        data_file = cls(kind, fingerprint(written), written.stat().st_size, load_ids)
        (store / kind).mkdir(exist_ok=True)
        put_in_place(written, store / data_file.name)
        return data_file


@dataclass
class Manifest:
    folder: Path
    next_load_id: int = 1
    loads: list[Load] = field(default_factory=list)
    data_files: list[DataFile] = field(default_factory=list)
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
            loads = [
                Load(**FORMAT_1_LOAD | load | {"text": load.get("text") and Text(**load["text"])})
                for load in content["loads"]
            ]
            for load, entry in zip(loads, content["loads"], strict=True):
                load.doubts = [Doubt(**doubt) for doubt in entry.get("doubts", [])]
            data_files = [DataFile(**_renamed(entry, clocks="timezones")) for entry in content["parts"]]
            manifest = cls(folder, content["next_load_id"], loads, data_files, dict(content["unloaded"]))
            manifest._check()
            return manifest
        except (ValueError, KeyError, TypeError, AttributeError):
            raise _damaged(f"It is damaged. {RESTORE}") from None

    def _check(self) -> None:
        """Raises ValueError for valid JSON that no run wrote."""
        ids = [*self.load_ids, *(load_id for data_file in self.data_files for load_id in data_file.load_ids)]
        stored = {load_id for data_file in self.data_files for load_id in data_file.load_ids}
        for day in {day for data_file in self.data_files for day in data_file.days}:
            dt.date.fromisoformat(day)
        if (
            not all(isinstance(number, int) for number in (self.next_load_id, *ids))
            or max(ids, default=0) >= self.next_load_id
            or any(load.records_read > 0 and load.load_id not in stored for load in self.loads)
            or not all(
                data_file.kind in KINDS and re.fullmatch("[0-9a-f]{64}", data_file.fingerprint)
                for data_file in self.data_files
            )
        ):
            raise ValueError

    def as_json(self) -> str:
        content = {"format_version": FORMAT_VERSION, **_renamed(asdict(self), data_files="parts")}
        content["parts"] = [_renamed(entry, timezones="clocks") for entry in content["parts"]]
        del content["folder"]
        return json.dumps(content, indent=1)

    def save(self) -> None:
        """Commits, then deletes the files that no load needs, those of a killed run among them."""
        live = self.load_ids
        self.data_files = [data_file for data_file in self.data_files if live.intersection(data_file.load_ids)]
        self.folder.mkdir(mode=0o700, exist_ok=True)
        write_atomically(self.folder / "manifest.json", self.as_json().encode())
        needed = {self.path_of(data_file) for data_file in self.data_files}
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

    def path_of(self, data_file: DataFile) -> Path:
        return self.folder / data_file.name

    def state_of(self, data_file: DataFile) -> str:
        """Of a file that is broken."""
        return "damaged" if self.path_of(data_file).exists() else "missing"

    def broken_files(self, work: Path, spread: Spread = map) -> list[DataFile]:
        """Only those that have been touched since the last look are read again."""
        with FileFacts(work / "store-files.json", fingerprint) as fingerprints:
            paths = [(data_file, self.path_of(data_file)) for data_file in self.data_files]
            fingerprints.read_ahead([path for _, path in paths], spread)
            return [
                data_file
                for data_file, path in paths
                if not path.is_file() or fingerprints.of(path) != data_file.fingerprint
            ]

    def check_files(self, to_be_read: list[DataFile], spread: Spread = map) -> None:
        """By content, which also finds what a failing disk has changed unseen."""
        problems = []
        present = [path for path in map(self.path_of, to_be_read) if path.is_file()]
        found = dict(zip(present, spread(fingerprint, present), strict=True))
        for data_file in to_be_read:
            path = self.path_of(data_file)
            if found.get(path) != data_file.fingerprint:
                with suppress(OSError):
                    # So that `broken_files` looks at it again.
                    os.utime(path)
                cure = "`tollbook run` loads its calls again from cdrs/, or names the files that it needs."
                problems.append(Problem(f"It is {self.state_of(data_file)}. {cure}", f"store/{data_file.name}"))
        if problems:
            raise RefusalError("The store is not whole.", problems)


def _renamed(entry: dict[str, Any], **names: str) -> dict[str, Any]:
    """The file's keys `parts` and `clocks` are fixed by its format version, whatever the fields are called."""
    return {names.get(key, key): content for key, content in entry.items()}


def _damaged(message: str) -> RefusalError:
    return RefusalError("The store cannot be opened.", [Problem(message, "store/manifest.json")])
