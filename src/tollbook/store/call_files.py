"""The files under cdrs/, each known by its content."""

import hashlib
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tollbook.files import FileFacts, Spread, file_state, name_under, visible_files
from tollbook.problems import Problem
from tollbook.text.containers import members_at, members_of, opened_archive
from tollbook.text.decoding import BLOCK_BYTES, Readable, UnreadableError
from tollbook.workspace import Workspace


@dataclass(frozen=True)
class CallFile:
    name: str
    """Its path under cdrs/. A member of a zip archive is named as though the archive were a folder."""
    path: Path
    member: str | None
    fingerprint: str
    size: int
    """The bytes that the fingerprint covers. A log may have more by the time that it is read."""
    fault: str | None = None
    """Why an archive cannot be opened."""
    state: str = ""
    """As `file_state` gave it before the fingerprint was taken."""

    @property
    def names(self) -> list[str]:
        return names_of(self.name)


def names_of(name: str) -> list[str]:
    """What a source's pattern may match: packing a file does not change its source."""
    names = [name]
    if packed := re.fullmatch(r"(?is)((.*/)?[^/]*\.zip)/(.*)", name):
        names += [packed[1], (packed[2] or "") + packed[3]]
    return names + [name[:-3] for name in names if name.lower().endswith(".gz")]


def digest_of(stream: Readable, size: int) -> str:
    """The fingerprint of the next `size` bytes."""
    digest = hashlib.sha256()
    while size and (block := stream.read(min(size, BLOCK_BYTES))):
        digest.update(block)
        size -= len(block)
    return digest.hexdigest()


def _file_digest(path: Path, size: int) -> str:
    """In long steps. After each, the thread waits for any other that is running Python, as an import does."""
    digest, block = hashlib.sha256(), memoryview(bytearray(min(size, 64 * 2**20)))
    with path.open("rb", buffering=0) as stream:
        while size and (count := stream.readinto(block[:size])):
            digest.update(block[:count])
            size -= count
    return digest.hexdigest()


def _contents(path: Path) -> list[list[Any]]:
    """Member, fingerprint, size and fault of each call file at this path."""
    fault = None
    try:
        with opened_archive(path) as archive:
            if archive:
                sizes = {member: archive.getinfo(member).file_size for member in members_of(archive)}
                return [[name, _member_digest(archive.open(name), size), size, None] for name, size in sizes.items()]
    except UnreadableError as error:
        fault = error.args[0]
    size = path.stat().st_size
    return [[None, _file_digest(path, size), size, fault]]


def _member_digest(stream: Any, size: int) -> str:
    with stream:
        return digest_of(stream, size + 1)


def call_files_at(path: Path, name: str, contents: Callable[[Path], list[list[Any]]] = _contents) -> list[CallFile]:
    state = file_state(path)
    return [
        CallFile(name if member is None else f"{name}/{member}", path, member, digest, size, fault, state)
        for member, digest, size, fault in contents(path)
    ]


def unread_files_at(path: Path, name: str) -> list[CallFile]:
    """With no fingerprints, for a look at the first lines of many files."""
    with suppress(UnreadableError, OSError):
        return call_files_at(path, name, lambda path: [[member, "", 0, None] for member in members_at(path)])
    return []


def is_still_there(file: CallFile) -> bool:
    """Whether the bytes that were fingerprinted are. A log that has only grown still has them."""
    if file_state(file.path) == file.state:
        return True
    if file.member is not None:
        return file.fingerprint in (each.fingerprint for each in call_files_at(file.path, file.name))
    return _file_digest(file.path, file.size) == file.fingerprint


@contextmanager
def as_unreadable() -> Iterator[None]:
    """One file that cannot be opened does not stop the others."""
    try:
        yield
    except FileNotFoundError:
        raise UnreadableError("It was moved or deleted as it was read, or is a link to nothing. Run again.") from None
    except PermissionError:
        raise UnreadableError(
            "You may not read it. Change its permissions, or close the program that has it."
        ) from None


def find_call_files(workspace: Workspace, spread: Spread = map) -> tuple[list[CallFile], list[Problem]]:
    files, problems = [], []
    with FileFacts(workspace.work / "call-files.json", _contents) as contents:
        paths = visible_files(workspace.cdrs)
        contents.read_ahead(paths, spread)
        for path in paths:
            name = name_under(workspace.cdrs, path)
            try:
                with as_unreadable():
                    files += call_files_at(path, name, contents.of)
            except UnreadableError as error:
                problems.append(Problem(error.args[0], f"cdrs/{name}"))
    return files, problems
