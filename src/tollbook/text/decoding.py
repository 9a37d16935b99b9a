"""Any text file as blocks of whole lines in UTF-8, each line ended by a line feed."""

import codecs
from collections.abc import Iterator
from typing import IO

BLOCK_BYTES = 8 * 2**20
LONGEST_LINE_BYTES = 2**20
REPLACEMENT = "\ufffd".encode()

# The loader gives this byte to DuckDB as a delimiter, to read whole lines.
ABSENT_BYTE = b"\x01"


class UnreadableError(Exception):
    """A file cannot be read at all. The message gives the cause and the cure."""


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("windows-1252", _as_windows_1252)


def line_blocks(stream: IO[bytes]) -> Iterator[bytes]:
    rest = b""
    for block in _byte_blocks(stream):
        block = rest + block
        # A carriage return at the very end may be half of a Windows line end.
        end = block.rfind(b"\n") + 1
        end = block.rfind(b"\r", end, -1) + 1 or end
        rest = block[end:]
        if len(rest) > LONGEST_LINE_BYTES:
            raise UnreadableError("It has a line of over 1 MB, so it is not a table. Move it out of the folder.")
        if end:
            yield _cleaned(block[:end])
    if rest:
        yield _cleaned(rest + b"\n")


def _byte_blocks(stream: IO[bytes]) -> Iterator[bytes]:
    block = stream.read(BLOCK_BYTES)
    encoding = _wide_encoding(block)
    decoder = codecs.getincrementaldecoder(encoding)("replace") if encoding else None
    block = block.removeprefix(codecs.BOM_UTF8)
    while block:
        yield decoder.decode(block).encode() if decoder else block
        block = stream.read(BLOCK_BYTES)


def _wide_encoding(start: bytes) -> str | None:
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    sample = start[:200]
    for encoding, high_bytes in (("utf-16-le", sample[1::2]), ("utf-16-be", sample[::2])):
        if high_bytes.count(0) > len(sample) * 0.4:
            return encoding
    return None


def _cleaned(block: bytes) -> bytes:
    if not block.isascii():
        block = block.decode("utf-8", "windows-1252").replace("\ufeff", "").replace("\xa0", " ").encode()
    if b"\r" in block:
        block = block.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    for control in (b"\0", ABSENT_BYTE):
        if control in block:
            block = block.replace(control, REPLACEMENT)
    return block
