"""Opens a file as text, whether it is plain, gzipped, in a zip archive, a workbook or Parquet.

What a file is comes from its first bytes, so a wrong ending does no harm.
"""

import csv
import lzma
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Collection, Iterator
from contextlib import ExitStack, contextmanager
from functools import lru_cache
from pathlib import Path, PurePosixPath
from typing import IO, Literal

import duckdb
from isal import igzip, isal_zlib

from tollbook.files import file_state, is_clutter
from tollbook.sql import connect, file_to_read, identifier, literal
from tollbook.text.decoding import UnreadableError
from tollbook.text.spreadsheets import sheet_rows

MOST_EXPANSION = 200
FREE_EXPANSION_BYTES = 32 * 2**20
MOST_MEMBERS = 100_000

DAMAGED = "It is cut off or damaged. If it is still being copied, run again later; else fetch it again."
EXPANDS = f"It unpacks to over {MOST_EXPANSION} times its size, which real records do not. Unpack it and look at it."
UNPACK = "Unpack it, or pack it as .zip or .gz."
_ARCHIVE_ERRORS = (EOFError, igzip.BadGzipFile, isal_zlib.error, zipfile.BadZipFile, zlib.error, lzma.LZMAError)
_ZIP, _GZIP, _PARQUET = (b"PK\x03\x04", b"PK\x05\x06"), b"\x1f\x8b", b"PAR1"
_UNSUPPORTED = {
    b"\xd0\xcf\x11\xe0": "It is an .xls workbook, or one with a password. Save it as .xlsx or .csv, with none.",
    b"%PDF-": "It is a PDF. Move it out of the folder, and ask its sender for CSV.",
    b"BZh9": f"It is packed with bzip2. {UNPACK}",
    b"\xfd7zXZ": f"It is packed with xz. {UNPACK}",
    b"7z\xbc\xaf": f"It is packed with 7-Zip. {UNPACK}",
    b"\x28\xb5\x2f\xfd": f"It is packed with zstd. {UNPACK}",
    b"Rar!": f"It is packed with RAR. {UNPACK}",
}


class Content:
    """A file's bytes, unpacked. Each read gives as many as are asked for, until they end."""

    def __init__(self, stream: IO[bytes], kind: Literal["plain", "gzip", "converted"] = "plain") -> None:
        self.kind = kind
        self._stream = stream
        # It unpacks three times as fast as the standard library.
        self._reader = igzip.IGzipFile(fileobj=stream, mode="rb") if kind == "gzip" else stream
        self._ahead, self._unpacked = b"", 0

    def peek(self) -> bytes:
        self._ahead = self._ahead or self._read(512)
        return self._ahead

    def read(self, size: int = -1, /) -> bytes:
        if self._ahead:
            ahead = self._ahead if size < 0 else self._ahead[:size]
            self._ahead = self._ahead[len(ahead) :]
            return ahead + self._read(size - len(ahead) if size >= 0 else -1)
        return self._read(size)

    def _read(self, size: int) -> bytes:
        with _unpacking():
            block = self._reader.read(size)
        self._unpacked += len(block)
        if self.kind == "gzip":
            _check_expansion(self._stream.tell(), self._unpacked)
        return block


def _check_expansion(packed: int, unpacked: int) -> None:
    if unpacked > max(FREE_EXPANSION_BYTES, packed * MOST_EXPANSION):
        raise UnreadableError(EXPANDS)


@contextmanager
def _unpacking() -> Iterator[None]:
    try:
        yield
    except (*_ARCHIVE_ERRORS, ValueError):
        raise UnreadableError(DAMAGED) from None
    except NotImplementedError:
        raise UnreadableError(f"It is packed in a way that Tollbook cannot open. {UNPACK}") from None
    except OSError as error:
        # A damaged directory sends the reader to a place that the file does not have.
        if error.errno in (None, 22):
            raise UnreadableError(DAMAGED) from None
        raise


def _is_workbook(archive: zipfile.ZipFile) -> bool:
    return not {"[Content_Types].xml", "mimetype"}.isdisjoint(archive.namelist())


@contextmanager
def opened_archive(path: Path) -> Iterator[zipfile.ZipFile | None]:
    """None for a file that is not a zip archive of other files."""
    with path.open("rb") as stream, _unpacking():
        if not stream.read(4).startswith(_ZIP):
            yield None
            return
        with zipfile.ZipFile(stream) as archive:
            members = archive.infolist()
            if len(members) > MOST_MEMBERS:
                raise UnreadableError(f"It holds over {MOST_MEMBERS:,} files. Split it.")
            if any(member.flag_bits & 1 for member in members):
                raise UnreadableError("It has a password. Unpack it, or pack it again with none.")
            if len(set(archive.namelist())) < len(members):
                raise UnreadableError("It holds two files of one name. Unpack it, and rename one.")
            _check_expansion(path.stat().st_size, sum(member.file_size for member in members))
            yield None if _is_workbook(archive) else archive


def members_of(archive: zipfile.ZipFile) -> list[str]:
    names = [name for name in archive.namelist() if name and not name.endswith("/")]
    return sorted(name for name in names if not any(map(is_clutter, PurePosixPath(name).parts)))


def members_at(path: Path) -> list[str | None]:
    """The files in an archive. Any other file is its own only member, None."""
    with opened_archive(path) as archive:
        return [None] if archive is None else [*members_of(archive)]


@contextmanager
def opened(
    path: Path, member: str | None, known: Collection[str], scratch: Path | None = None, *, convert: bool = True
) -> Iterator[Content]:
    """`known` names the columns by which a workbook's sheet is chosen. Copies are made in `scratch`."""
    with ExitStack() as stack:
        stream = stack.enter_context(path.open("rb") if member is None else _open_member(path, member))
        content = Content(stream)
        if content.peek().startswith(_GZIP):
            stream.seek(0)
            content = Content(stream, "gzip")
        start = content.peek()
        if convert and start.startswith((*_ZIP, _PARQUET)):
            folder = Path(stack.enter_context(tempfile.TemporaryDirectory(dir=scratch, prefix="tollbook-")))
            content = Content(stack.enter_context(_as_csv(content, folder, known).open("rb")), "converted")
        elif start.startswith(_GZIP):
            raise UnreadableError("It is gzipped twice. Unpack it once.")
        elif start[257:262] == b"ustar":
            raise UnreadableError(f"It is a tar archive. {UNPACK}")
        elif cause := next((cause for magic, cause in _UNSUPPORTED.items() if start.startswith(magic)), None):
            raise UnreadableError(cause)
        yield content


@contextmanager
def opened_workbook(path: Path, member: str | None) -> Iterator[IO[bytes] | None]:
    """None for a file that is no workbook."""
    with opened(path, member, (), convert=False) as content, tempfile.TemporaryDirectory(prefix="tollbook-") as folder:
        if not content.peek().startswith(_ZIP):
            yield None
            return
        with _unpacked_copy(content, Path(folder)).open("rb") as book:
            yield book


def _unpacked_copy(content: Content, folder: Path) -> Path:
    copy = folder / "copy"
    with copy.open("wb") as file:
        shutil.copyfileobj(content, file)
    with opened_archive(copy) as archive:
        if archive is not None:
            raise UnreadableError("It is an archive inside an archive. Unpack the outer one.")
    return copy


def _open_member(path: Path, member: str) -> IO[bytes]:
    with _unpacking():
        archive = _last_archive(path, file_state(path))
        if member not in archive.NameToInfo:
            raise UnreadableError(DAMAGED)
        return archive.open(member)


@lru_cache(maxsize=1)
def _last_archive(path: Path, _state: str) -> zipfile.ZipFile:
    """Reading the directory again for each of thousands of members would take minutes."""
    return zipfile.ZipFile(path)


def _as_csv(content: Content, folder: Path, known: Collection[str]) -> Path:
    is_parquet = content.peek().startswith(_PARQUET)
    copy, as_csv = _unpacked_copy(content, folder), folder / "rows.csv"
    if is_parquet:
        _write_parquet_rows(copy, as_csv)
        return as_csv
    with copy.open("rb") as book, as_csv.open("w", encoding="utf-8", errors="replace", newline="") as text:
        csv.writer(text, lineterminator="\n").writerows(sheet_rows(book, known))
    return as_csv


def _write_parquet_rows(parquet: Path, as_csv: Path) -> None:
    rows = f"read_parquet({file_to_read(parquet)}, hive_partitioning = false)"
    with connect(memory_limit="500MB", temp_directory=str(as_csv.with_suffix(".spill"))) as connection:
        try:
            # Spark and Hive write INT96 times in UTC, and the file does not say so.
            in_utc = connection.sql(f"select name from parquet_schema({file_to_read(parquet)}) where type = 'INT96'")
            times = {name for (name,) in in_utc.fetchall()}
            table = connection.sql(f"from {rows}")
            if zoned := [
                f"cast({identifier(name)} as timestamptz) as {identifier(name)}"
                for name, kind in zip(table.columns, table.types, strict=True)
                if name in times and str(kind).startswith("TIMESTAMP")
            ]:
                rows = f"(select * replace ({', '.join(zoned)}) from {rows})"
            connection.execute(
                "set TimeZone = 'UTC'; "
                r"copy (select regexp_replace(cast(columns(*) as varchar), '[\r\n]', ' ', 'g') as '\0' "
                f"from {rows}) to {literal(as_csv)} (header)"
            )
        except (duckdb.Error, UnicodeDecodeError) as error:
            if isinstance(error, duckdb.OutOfMemoryException) or "Could not write" in str(error):
                raise
            raise UnreadableError(DAMAGED) from None
