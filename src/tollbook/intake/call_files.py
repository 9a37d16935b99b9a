"""The files under cdrs/, each known by its content and opened as text."""

import csv
import gzip
import hashlib
import io
import json
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO, cast

import duckdb

from tollbook.files import fingerprint, write_atomically
from tollbook.inputs.reader import visible_files
from tollbook.problems import Problem
from tollbook.sql import connect, file_to_read, literal
from tollbook.text.decoding import UnreadableError
from tollbook.text.spreadsheets import sheet_rows
from tollbook.workspace import Workspace

DAMAGED_ARCHIVE = "It is cut off or damaged. If it is still being copied, run again later; else fetch it again."
ARCHIVE_ERRORS = (EOFError, gzip.BadGzipFile, zipfile.BadZipFile, zlib.error)


@dataclass(frozen=True)
class CallFile:
    name: str
    """Its path under cdrs/. A member of a zip archive is named as though the archive were a folder."""
    path: Path
    member: str | None
    fingerprint: str
    size: int

    @property
    def names(self) -> list[str]:
        """What a source's pattern may match: packing a file does not change its source."""
        names = [self.name]
        if self.member:
            archive = self.name.removesuffix(f"/{self.member}")
            names += [archive, (Path(archive).parent / self.member).as_posix()]
        return names + [name[:-3] for name in names if name.lower().endswith(".gz")]

    @contextmanager
    def open(self, scratch: Path) -> Iterator[IO[bytes]]:
        try:
            with ExitStack() as stack:
                stream: IO[bytes] = stack.enter_context(self.path.open("rb"))
                if self.member:
                    stream = stack.enter_context(zipfile.ZipFile(stream).open(self.member))
                is_gzip = stream.read(2) == b"\x1f\x8b"
                stream.seek(0)
                if is_gzip:
                    stream = cast(IO[bytes], stack.enter_context(gzip.GzipFile(fileobj=stream)))
                elif self.name.lower().endswith(".xlsx"):
                    stream = _sheet_as_csv(stream)
                elif self.path.suffix.lower() == ".parquet":
                    stream = stack.enter_context(_parquet_as_csv(self.path, scratch))
                yield stream
        except ARCHIVE_ERRORS:
            raise UnreadableError(DAMAGED_ARCHIVE) from None


def _sheet_as_csv(stream: IO[bytes]) -> IO[bytes]:
    text = io.StringIO()
    rows = ([" ".join(cell.splitlines()) for cell in row] for row in sheet_rows(stream))
    csv.writer(text, lineterminator="\n").writerows(rows)
    return io.BytesIO(text.getvalue().encode())


@contextmanager
def _parquet_as_csv(path: Path, scratch: Path) -> Iterator[IO[bytes]]:
    with tempfile.TemporaryDirectory(dir=scratch) as folder, connect(memory_limit="500MB") as connection:
        as_csv = Path(folder, "rows.csv")
        try:
            connection.execute(
                "set TimeZone = 'UTC'; "
                r"copy (select regexp_replace(cast(columns(*) as varchar), '[\r\n]', ' ', 'g') as '\0' "
                f"from read_parquet({file_to_read(path)}, hive_partitioning = false)) to {literal(as_csv)} (header)"
            )
        except duckdb.InvalidInputException:
            raise UnreadableError(DAMAGED_ARCHIVE) from None
        with as_csv.open("rb") as stream:
            yield stream


def _contents(path: Path) -> list[tuple[str | None, str, int]]:
    """Member, fingerprint and size of each call file at this path."""
    if path.suffix.lower() != ".zip":
        return [(None, fingerprint(path), path.stat().st_size)]
    contents: list[tuple[str | None, str, int]] = []
    try:
        with zipfile.ZipFile(path) as archive:
            for member in archive.infolist():
                if not member.is_dir() and not Path(member.filename).name.startswith((".", "~$")):
                    with archive.open(member) as stream:
                        digest = hashlib.file_digest(cast(io.BufferedReader, stream), "sha256")
                    contents.append((member.filename, digest.hexdigest(), member.file_size))
    except ARCHIVE_ERRORS:
        raise UnreadableError(DAMAGED_ARCHIVE) from None
    return contents


def fingerprints_at(path: Path) -> list[str]:
    with suppress(UnreadableError):
        return [digest for _, digest, _ in _contents(path)]
    return []


def find_call_files(workspace: Workspace) -> tuple[list[CallFile], list[Problem]]:
    """A file whose size, times and inode stand is not read again for its fingerprint."""
    cache_file = workspace.work / "fingerprints.json"
    cached = {}
    with suppress(OSError, ValueError):
        cached = json.loads(cache_file.read_bytes())
    seen, files, problems = {}, [], []
    for path in visible_files(workspace.cdrs):
        name = path.relative_to(workspace.cdrs).as_posix()
        status = path.stat()
        key = f"{name} {status.st_size} {status.st_mtime_ns} {status.st_ctime_ns} {status.st_ino}"
        try:
            seen[key] = cached.get(key) or _contents(path)
        except UnreadableError as error:
            problems.append(Problem(str(error), f"cdrs/{name}"))
            continue
        for member, digest, size in seen[key]:
            files.append(CallFile(f"{name}/{member}" if member else name, path, member, digest, size))
    if seen.keys() != cached.keys():
        write_atomically(cache_file, json.dumps(seen).encode())
    return files, problems
