"""store/manifest.json, which says what is loaded. Writing it is what commits a load or an unload."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Literal

from tollbook.files import fingerprint, put_in_place, write_atomically
from tollbook.problems import Problem, RefusalError

FORMAT_VERSION = 1
RESTORE = "Restore store/ from a backup."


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
            if any(folder.glob("*/*.parquet")):
                raise _damaged(f"It is missing, yet the store holds data. {RESTORE}")
            return cls(folder)
        try:
            content = json.loads(path.read_bytes())
            if content["format_version"] > FORMAT_VERSION:
                raise RefusalError(
                    f"store/ has format {content['format_version']}, and this Tollbook reads up to "
                    f"{FORMAT_VERSION}. Upgrade Tollbook. Nothing was changed."
                )
            loads = [Load(**load) for load in content["loads"]]
            parts = [Part(**part) for part in content["parts"]]
            return cls(folder, content["next_load_id"], loads, parts, content["unloaded"])
        except (ValueError, KeyError, TypeError):
            raise _damaged(f"It is damaged. {RESTORE}") from None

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
        for path in [*self.folder.glob("calls/*"), *self.folder.glob("set_aside/*")]:
            if path not in needed:
                path.unlink()

    @property
    def load_ids(self) -> set[int]:
        return {load.load_id for load in self.loads}

    def path_of(self, part: Part) -> Path:
        return self.folder / part.name

    def check_parts(self, to_be_read: list[Part]) -> None:
        """Every part is checked by size, and those about to be read by content."""
        reading = {part.name for part in to_be_read}
        problems = []
        for part in self.parts:
            path = self.path_of(part)
            is_whole = path.is_file() and path.stat().st_size == part.size
            if not is_whole or (part.name in reading and fingerprint(path) != part.fingerprint):
                state = "damaged" if path.exists() else "missing"
                problems.append(Problem(f"It is {state}. {RESTORE}", f"store/{part.name}"))
        if problems:
            raise RefusalError("The store is not whole.", problems)


def _damaged(message: str) -> RefusalError:
    return RefusalError("The store cannot be opened.", [Problem(message, "store/manifest.json")])
