"""Finds and names files, and makes changes that are wholly there or wholly absent, whenever the process dies."""

import ctypes
import hashlib
import json
import os
import shutil
import stat
import sys
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any, Self

AT_FDCWD = -100
RENAME_EXCHANGE = 2


def is_clutter(name: str) -> bool:
    """Hidden files, the lock files of spreadsheets, and what file managers leave behind."""
    is_hidden = name.startswith((".", "~$")) and name != ".."
    return is_hidden or name.lower() in ("thumbs.db", "desktop.ini", "__macosx")


def visible_files(folder: Path, _above: frozenset[Path] = frozenset()) -> list[Path]:
    """All files at any depth, less the clutter. A link to nothing is listed, so that reading it says so."""
    if not folder.is_dir() or folder.resolve() in _above:
        return []
    found = []
    for path in sorted(folder.iterdir()):
        if is_clutter(path.name):
            continue
        if path.is_dir():
            found += visible_files(path, _above | {folder.resolve()})
        elif path.is_file() or not path.exists():
            found.append(path)
    return found


def name_under(folder: Path, path: Path) -> str:
    """Valid text even where the name's bytes are not UTF-8: they are then read as Windows-1252."""
    written = os.fsencode(path.relative_to(folder).as_posix())
    try:
        return written.decode()
    except UnicodeDecodeError:
        return written.decode("cp1252", "replace")


def make_private(path: Path, *, with_contents: bool = False) -> None:
    """Takes all rights from the group and from others, where the disk keeps rights and the user may."""
    for each in [path, *(path.rglob("*") if with_contents else ())]:
        with suppress(OSError):
            mode = stat.S_IMODE(each.stat().st_mode)
            if mode & 0o077 and (each == path or not each.is_symlink()):
                each.chmod(mode & 0o700)


def fingerprint(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def file_state(path: Path) -> str:
    """Changes whenever the file does."""
    status = path.stat()
    return f"{status.st_size} {status.st_mtime_ns} {status.st_ctime_ns} {status.st_ino}"


Spread = Callable[[Callable[[Any], Any], Sequence[Any]], Iterable[Any]]
"""Like `map`, but may use other threads or machines."""


def _or_none(work_out: Callable[[Path], Any], path: Path) -> Any:
    with suppress(OSError):
        return work_out(path)
    return None


class FileFacts:
    """Remembers, from one run to the next, what `work_out` gave for each file whose state stands."""

    def __init__(self, cache: Path, work_out: Callable[[Path], Any]) -> None:
        self._cache, self._work_out = cache, work_out
        self._known: dict[str, Any] = {}
        self._asked: dict[str, Any] = {}
        self._has_learned = False
        with suppress(OSError, ValueError, TypeError):
            self._known = dict(json.loads(cache.read_bytes()))

    def of(self, path: Path) -> Any:
        key = f"{path} {file_state(path)}"
        self._asked[key] = self._known[key] if key in self._known else self._work_out(path)
        return self._asked[key]

    def read_ahead(self, paths: Sequence[Path], spread: Spread) -> None:
        """Works out those that are not known, wherever `spread` runs them. One that fails is left for `of`."""
        keys = {path: f"{path} {state}" for path in paths if (state := _or_none(file_state, path))}
        new = [path for path, key in keys.items() if key not in self._known]
        for path, facts in zip(new, spread(partial(_or_none, self._work_out), new), strict=True):
            if facts is not None:
                self._known[keys[path]] = facts
                self._has_learned = True

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._has_learned or self._asked.keys() != self._known.keys():
            with suppress(OSError):
                write_atomically(self._cache, json.dumps(self._asked).encode())


def put_in_place(finished: Path, destination: Path) -> None:
    """Moves a finished file to its name, once its bytes are on the disk."""
    with finished.open("rb+") as file:
        os.fsync(file.fileno())
    finished.replace(destination)
    _sync_folder(destination.parent)


def write_atomically(destination: Path, content: bytes) -> None:
    draft = destination.with_name(f".{destination.name}.{os.getpid()}.draft")
    try:
        draft.write_bytes(content)
        put_in_place(draft, destination)
    finally:
        draft.unlink(missing_ok=True)


def empty_folder(folder: Path) -> Path:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def swap_in(finished: Path, destination: Path) -> None:
    """Replaces a folder. On Linux that is one step; elsewhere it is absent between two renames."""
    if not destination.exists():
        finished.rename(destination)
    elif _exchange(finished, destination):
        shutil.rmtree(finished, ignore_errors=True)
    else:
        former = finished.with_name(f"{finished.name}-former")
        shutil.rmtree(former, ignore_errors=True)
        destination.rename(former)
        finished.rename(destination)
        shutil.rmtree(former, ignore_errors=True)


def _exchange(first: Path, second: Path) -> bool:
    rename = getattr(ctypes.CDLL(None), "renameat2", None) if sys.platform == "linux" else None
    return rename is not None and rename(AT_FDCWD, bytes(first), AT_FDCWD, bytes(second), RENAME_EXCHANGE) == 0


def _sync_folder(folder: Path) -> None:
    if os.name == "posix":
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
