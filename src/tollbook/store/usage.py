"""The daily roll-up that the store keeps, and which of its days are out of date.

Duplicates of a call share their instant, so a day can be rolled up alone, or with a few around it if its rows have legs
or events. It is current while its fingerprint stands: that of those days' loads, the reference data and the SQL.
"""

import datetime as dt
import hashlib
import json
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from tollbook.files import fingerprint, put_in_place, write_atomically
from tollbook.sql import Connection, connect, file_to_read, literal
from tollbook.store.manifest import DataFile, Manifest
from tollbook.store.schema import LINKS


def days_reached(data_file: DataFile) -> set[dt.date]:
    """The end offices' days on which a file's calls can fall. Time zones lie up to 26 hours apart."""
    margin = 0 if not data_file.timezones else 1 if data_file.timezones == ["UTC"] else 2
    written = map(dt.date.fromisoformat, data_file.days)
    return {day + dt.timedelta(shift) for day in written for shift in range(-margin, margin + 1)}


def note_links(manifest: Manifest, data_files: list[DataFile]) -> None:
    """Fills `links` from each new file's statistics."""
    paths = [file_to_read(manifest.path_of(data_file)) for data_file in data_files]
    if not paths:
        return
    query = f"""
        select distinct parse_filename(file_name), path_in_schema
        from parquet_metadata([{", ".join(paths)}])
        where path_in_schema in ({", ".join(map(literal, LINKS))}) and coalesce(stats_null_count, 0) < num_values
        order by all"""
    links = defaultdict(list)
    with connect() as connection:
        for name, column in connection.execute(query).fetchall():
            links[name].append(column)
    for data_file in data_files:
        data_file.links = links[manifest.path_of(data_file).name]


def days_to_read(manifest: Manifest) -> dict[dt.date, set[dt.date]]:
    """For each day that a call can fall on, the days whose calls decide its roll-up.

    A connection takes rows up to its limit after it. Whether a row begins one shows within twice the limit before it.
    A change of the clocks adds a day to both.
    """
    limits: defaultdict[dt.date, int] = defaultdict(int)
    for data_file in manifest.data_files:
        for day in days_reached(data_file):
            limits[day] = max([limits[day], *(LINKS[column] for column in data_file.links)])
    return {
        day: {day + dt.timedelta(shift) for shift in (range(-2 * limit - 1, limit + 2) if limit else [0])}
        for day, limit in limits.items()
    }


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
    contents: defaultdict[dt.date, list[str]] = defaultdict(list)
    for data_file in manifest.data_files:
        content = f"{data_file.fingerprint}{[orders.get(load_id) for load_id in data_file.load_ids]}"
        for day in days_reached(data_file):
            contents[day].append(content)
    fingerprints = {}
    for day, read in sorted(days_to_read(manifest).items()):
        sources = repr([reference_fingerprint, *(contents[each] for each in sorted(read))])
        fingerprints[day.isoformat()] = hashlib.sha256(sources.encode()).hexdigest()[:32]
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
