"""The daily roll-up that the store keeps, and which of its days are out of date.

Duplicates of a call share their instant, so each day can be rolled up alone. A day is current while its
fingerprint stands: that of the loads that can reach it, the reference data and the per-call SQL.
"""

import datetime as dt
import hashlib
import json
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from tollbook.files import fingerprint, put_in_place, write_atomically
from tollbook.sql import Connection, literal
from tollbook.store.manifest import DataFile, Manifest


def days_reached(data_file: DataFile) -> set[dt.date]:
    """The end offices' days on which a file's calls can fall. Time zones lie up to 26 hours apart."""
    margin = 0 if not data_file.timezones else 1 if data_file.timezones == ["UTC"] else 2
    written = map(dt.date.fromisoformat, data_file.days)
    return {day + dt.timedelta(shift) for day in written for shift in range(-margin, margin + 1)}


def files_reaching(manifest: Manifest, days: set[dt.date]) -> list[DataFile]:
    return [data_file for data_file in manifest.data_files if not days.isdisjoint(days_reached(data_file))]


@dataclass(frozen=True)
class UsagePlan:
    folder: Path
    stored_file: Path | None
    fingerprints: dict[str, str]
    """Of every day that a call can fall on."""
    pending_days: set[dt.date]
    is_current: bool

    @property
    def kept_days(self) -> set[dt.date]:
        return set(map(dt.date.fromisoformat, self.fingerprints)) - self.pending_days

    def save(self, connection: Connection, query: str) -> None:
        """Keeps the roll-up of all days, which `query` gives."""
        self.folder.mkdir(exist_ok=True)
        draft = self.folder / "draft"
        connection.execute(f"copy ({query}) to {literal(draft)} (format parquet)")
        digest = fingerprint(draft)
        kept = self.folder / f"{digest[:32]}.parquet"
        put_in_place(draft, kept)
        index = {"fingerprint": digest, "days": self.fingerprints}
        write_atomically(self.folder / "index.json", json.dumps(index, indent=1).encode())
        for path in self.folder.glob("*.parquet"):
            if path != kept:
                path.unlink()


def plan_usage(manifest: Manifest, reference_fingerprint: str) -> UsagePlan:
    orders = {load.load_id: load.load_order for load in manifest.loads}
    digests = defaultdict(lambda: hashlib.sha256(reference_fingerprint.encode()))  # type: ignore[var-annotated]
    for data_file in manifest.data_files:
        content = f"{data_file.fingerprint}{[orders.get(load_id) for load_id in data_file.load_ids]}".encode()
        for day in days_reached(data_file):
            digests[day.isoformat()].update(content)
    fingerprints = {day: digest.hexdigest()[:32] for day, digest in sorted(digests.items())}
    folder = manifest.folder / "usage"
    stored_file, stored = _stored(folder)
    pending = {dt.date.fromisoformat(day) for day, digest in fingerprints.items() if stored.get(day) != digest}
    return UsagePlan(folder, stored_file, fingerprints, pending, is_current=stored == fingerprints)


def _stored(folder: Path) -> tuple[Path | None, dict[str, str]]:
    """A roll-up that is missing or damaged is simply made again."""
    try:
        index = json.loads((folder / "index.json").read_bytes())
        path = folder / f"{index['fingerprint'][:32]}.parquet"
        if fingerprint(path) == index["fingerprint"]:
            return path, dict(index["days"])
    except (OSError, ValueError, KeyError, TypeError):
        pass
    return None, {}
