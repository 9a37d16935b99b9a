"""store/ledger/, the closed periods. Renaming its index commits a close. docs/reference/ledger.md gives the format."""

import datetime as dt
import hashlib
import json
import shutil
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from tollbook.files import empty_folder, fingerprint, put_in_place, write_atomically
from tollbook.problems import Problem, RefusalError
from tollbook.sql import Connection, literal, parquet_rows
from tollbook.store.ledger_schema import TABLES

FORMAT_VERSION = 1
INDEX = "index.json"
RECORD = "close.json"
WITNESS = "last-close.txt"
"""Beside the ledger, so that the loss of the whole folder, or an older copy of it, is noticed."""
RESTORE = "Restore store/ from a backup: a closed invoice cannot be made again."


@dataclass(frozen=True)
class Close:
    period: dt.date
    record: Mapping[str, Any]
    """The content of its close.json."""
    fingerprint: str
    """Of that file, which holds those of the other files and of the close before."""

    @property
    def name(self) -> str:
        return f"{self.period:%Y-%m}"

    @property
    def bill_date(self) -> dt.date:
        return dt.date.fromisoformat(self.record["bill_date"])


@dataclass
class Ledger:
    store: Path
    closes: list[Close] = field(default_factory=list)
    committed: int = 0
    """How many of the closes the index has. The rest are staged, and count for nothing if the process dies."""

    @classmethod
    def open(cls, store: Path) -> "Ledger":
        """Checks every frozen file by its content."""
        ledger = cls(store)
        problems: list[Problem] = []
        listed = ledger._read_index(problems)
        for period, digest in listed.items():
            folder = ledger.folder / f"{period:%Y-%m}"
            if ledger._is_whole(folder / RECORD, digest, problems):
                close = Close(period, json.loads((folder / RECORD).read_bytes()), digest)
                for name, file_digest in close.record["files"].items():
                    ledger._is_whole(folder / name, file_digest, problems)
                ledger.closes.append(close)
        if problems := problems or ledger._gaps():
            raise RefusalError("The closed periods are not as they were frozen. Nothing was changed.", problems)
        ledger.committed = len(ledger.closes)
        return ledger

    @property
    def folder(self) -> Path:
        return self.store / "ledger"

    @property
    def fingerprint(self) -> str | None:
        return self.closes[-1].fingerprint if self.closes else None

    def rows(self, table: str) -> str:
        """A query for a table's rows of every close."""
        name = f"{table}.parquet"
        paths = [self.folder / close.name / name for close in self.closes if name in close.record["files"]]
        return parquet_rows(paths, TABLES[table])

    def stage(
        self, connection: Connection, period: dt.date, queries: Mapping[str, str], facts: Mapping[str, Any]
    ) -> None:
        """Writes a period's files, from a query for each table. Only `commit` makes them count."""
        self.folder.mkdir(mode=0o700, exist_ok=True)
        if not (self.folder / INDEX).exists():
            # So that a period with no index is always a loss, and never a first close that was killed.
            self._write_index([])
        folder = empty_folder(self.folder / f"{period:%Y-%m}")
        files = {}
        for table, query in queries.items():
            columns = ", ".join(f"cast({name} as {kind}) as {name}" for name, kind in TABLES[table].items())
            draft, name = folder / "draft", f"{table}.parquet"
            copy = f"copy (select {columns} from ({query}) order by all) to {literal(draft)} (format parquet)"
            if connection.execute(copy).fetchall()[0][0]:
                files[name] = fingerprint(draft)
                put_in_place(draft, folder / name)
            draft.unlink(missing_ok=True)
        record = {"period": f"{period:%Y-%m}", **facts, "previous": self.fingerprint, "files": files}
        content = json.dumps(record, indent=1, default=str).encode()
        write_atomically(folder / RECORD, content)
        self.closes.append(Close(period, json.loads(content), hashlib.sha256(content).hexdigest()))

    def commit(self) -> None:
        """Makes the staged closes final, and finishes what a killed close left undone."""
        if len(self.closes) > self.committed:
            self._write_index(self.closes)
            self.committed = len(self.closes)
        if self.closes and self._witnessed() != (newest := f"{self.closes[-1].name} {self.fingerprint}"):
            write_atomically(self.store / WITNESS, f"{newest}\n".encode())
        for folder in self._period_folders():
            if folder.name not in {close.name for close in self.closes}:
                shutil.rmtree(folder, ignore_errors=True)

    def _period_folders(self) -> list[Path]:
        return sorted(self.folder.glob("[0-9][0-9][0-9][0-9]-[0-9][0-9]"))

    def _write_index(self, closes: list[Close]) -> None:
        index = {"format_version": FORMAT_VERSION, "periods": {close.name: close.fingerprint for close in closes}}
        write_atomically(self.folder / INDEX, json.dumps(index, indent=1).encode())

    def _read_index(self, problems: list[Problem]) -> dict[dt.date, str]:
        path = self.folder / INDEX
        if not path.exists():
            if self._period_folders():
                problems.append(self._problem(path, "It is missing."))
            return {}
        try:
            index = json.loads(path.read_bytes())
            if index["format_version"] > FORMAT_VERSION:
                raise RefusalError(
                    f"store/ledger/ has format {index['format_version']}, and this Tollbook reads up to "
                    f"{FORMAT_VERSION}. Upgrade Tollbook. Nothing was changed."
                )
            return {dt.date.fromisoformat(f"{name}-01"): digest for name, digest in index["periods"].items()}
        except (ValueError, KeyError, TypeError, AttributeError):
            problems.append(self._problem(path, "It is damaged."))
            return {}

    def _is_whole(self, path: Path, digest: str, problems: list[Problem]) -> bool:
        if path.is_file() and fingerprint(path) == digest:
            return True
        problems.append(self._problem(path, "It has changed." if path.exists() else "It is missing."))
        return False

    def _gaps(self) -> list[Problem]:
        previous = None
        for close in self.closes:
            if close.record["previous"] != previous or close.record["period"] != close.name:
                return [self._problem(self.folder / INDEX, f"It has changed at or before {close.name}.")]
            previous = close.fingerprint
        witnessed = self._witnessed()
        if witnessed and witnessed not in {f"{close.name} {close.fingerprint}" for close in self.closes}:
            return [self._problem(self.folder, f"It lacks the close that store/{WITNESS} names.")]
        return []

    def _witnessed(self) -> str | None:
        path = self.store / WITNESS
        return path.read_text(errors="replace").strip() if path.exists() else None

    def _problem(self, path: Path, fault: str) -> Problem:
        return Problem(f"{fault} {RESTORE}", f"store/{path.relative_to(self.store).as_posix()}")
