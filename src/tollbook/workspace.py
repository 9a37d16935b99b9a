"""The folder that holds one company's files."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock, Timeout

from tollbook.problems import RefusalError

SETTINGS_FILE = "tollbook.yml"


@dataclass(frozen=True)
class Workspace:
    root: Path

    @classmethod
    def open(cls, folder: Path) -> "Workspace":
        workspace = cls(folder.resolve())
        if not workspace.settings_file.is_file():
            raise RefusalError(
                f"{workspace.root} is not a workspace: it has no {SETTINGS_FILE}. "
                "Name one with --workspace, or make one with `tollbook init DIR` or `tollbook demo DIR`."
            )
        return workspace

    @property
    def settings_file(self) -> Path:
        return self.root / SETTINGS_FILE

    @property
    def inputs(self) -> Path:
        return self.root / "inputs"

    @property
    def cdrs(self) -> Path:
        return self.root / "cdrs"

    @property
    def billed(self) -> Path:
        return self.root / "billed"

    @property
    def store(self) -> Path:
        return self.root / "store"

    @property
    def out(self) -> Path:
        return self.root / "out"

    @property
    def database(self) -> Path:
        return self.out / "tollbook.duckdb"

    @property
    def work(self) -> Path:
        """Working files, which may be deleted between runs."""
        return self.root / ".tollbook"

    @property
    def warehouse(self) -> Path:
        """The database that dbt builds in."""
        return self.work / "warehouse" / "tollbook.duckdb"

    @contextmanager
    def locked(self) -> Iterator[None]:
        """Keeps other commands from changing the workspace. The lock ends with the process that holds it."""
        self.work.mkdir(mode=0o700, exist_ok=True)
        holder = self.work / "lock-holder"
        lock = FileLock(self.work / "lock", blocking=False)
        try:
            lock.acquire()
        except Timeout:
            who = holder.read_text() if holder.exists() else "another command"
            raise RefusalError(f"This workspace is in use by {who}. Try again when it has ended.") from None
        try:
            holder.write_text(f"process {os.getpid()}")
            yield
        finally:
            lock.release()
