"""The folder that holds one company's files."""

import datetime as dt
import getpass
import os
import platform
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock, Timeout

from tollbook.files import make_private
from tollbook.problems import RefusalError

SETTINGS_FILE = "tollbook.yml"


@dataclass(frozen=True)
class Workspace:
    root: Path

    @classmethod
    def open(cls, folder: str | os.PathLike[str]) -> "Workspace":
        workspace = cls(Path(folder).resolve())
        if not workspace.settings_file.is_file():
            raise RefusalError(
                f"{workspace.root} is not a workspace: it has no {SETTINGS_FILE}. "
                "Name one with --workspace, or make one with `tollbook init DIR` or `tollbook demo DIR`."
            )
        if any("\udc80" <= letter <= "\udcff" for letter in str(workspace.root)):
            raise RefusalError(f"The path {workspace.root} is not valid UTF-8, and DuckDB cannot use it. Rename it.")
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
    def claims(self) -> Path:
        return self.root / "claims"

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
            who = "another command"
            with suppress(OSError):
                who = holder.read_text("utf-8", "replace") or who
            raise RefusalError(f"This workspace is in use by {who}. Try again when it has ended.") from None
        try:
            holder.write_text(_this_process(), "utf-8", "replace")
            make_private(self.work)
            make_private(self.store)
            yield
        finally:
            make_private(self.store, with_contents=True)
            lock.release()


def _this_process() -> str:
    user = "an unnamed user"
    with suppress(KeyError, OSError):
        user = getpass.getuser()
    return f"process {os.getpid()} of {user} on {platform.node()}, since {dt.datetime.now():%Y-%m-%d %H:%M:%S}"
