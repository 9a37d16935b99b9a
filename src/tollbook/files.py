"""Changes to files that are wholly there or wholly absent, whenever the process dies."""

import ctypes
import hashlib
import os
import shutil
import sys
from pathlib import Path

AT_FDCWD = -100
RENAME_EXCHANGE = 2


def fingerprint(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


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
