"""Any text file as blocks of whole lines in UTF-8, each line ended by a line feed."""

import codecs
from collections.abc import Iterator
from typing import Protocol

from tollbook.text.code_pages import WESTERN, code_page, is_utf8

# The first block is large, to tell the layout from. The rest fit the processor's cache.
BLOCK_BYTES = 8 * 2**20
LATER_BLOCK_BYTES = 2**20
LONGEST_LINE_BYTES = 2**20
REPLACEMENT = "\ufffd".encode()
END_OF_FILE_MARK = b"\x1a"

# The loader gives this byte to DuckDB as a delimiter, to read whole lines.
ABSENT_BYTE = b"\x01"

_SPACES = {"\ufeff": "", "\u200b": "", "\xa0": " ", "\u202f": " "}
_CONTROLS = bytes([*range(8), *range(14, 26), *range(28, 32)])


class UnreadableError(Exception):
    """A file cannot be read at all. The arguments are the cause and cure, then the row and column if known."""


class Readable(Protocol):
    def read(self, size: int, /) -> bytes: ...


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode(WESTERN, "replace"), error.end


codecs.register_error("windows-1252", _as_windows_1252)


def line_blocks(stream: Readable) -> Iterator[bytes]:
    for block in blocks_as_ended(stream):
        yield block if block.endswith(b"\n") else block + b"\n"


def blocks_as_ended(stream: Readable) -> Iterator[bytes]:
    """As `line_blocks`, but a last line with no end comes as a block of its own, with none."""
    rest = b""
    for block in _byte_blocks(stream):
        block = rest + block
        # A carriage return at the very end may be half of a Windows line end.
        end = block.rfind(b"\n") + 1
        end = block.rfind(b"\r", end, -1) + 1 or end
        rest = block[end:]
        _check_line_lengths(block)
        if end:
            yield _cleaned(block[:end])
    if rest := _cleaned(rest.rstrip(END_OF_FILE_MARK)):
        yield rest


def _check_line_lengths(block: bytes) -> None:
    start = 0
    while (reach := start + LONGEST_LINE_BYTES + 1) < len(block):
        start = block.rfind(b"\n", start, reach) + 1 or block.rfind(b"\r", start, reach) + 1
        if not start:
            raise UnreadableError("It has a line of over 1 MB, so it is not a table. Move it out of the folder.")


def _byte_blocks(stream: Readable) -> Iterator[bytes]:
    block = stream.read(BLOCK_BYTES)
    encoding = wide_encoding(block)
    decoder = codecs.getincrementaldecoder(encoding)("replace") if encoding else None
    start = block[:4096].decode(encoding, "replace").encode() if encoding else block[:4096]
    if len(start) - len(start.translate(None, _CONTROLS)) > max(8, len(start) // 20):
        raise UnreadableError("It is not text. Move it out of the folder, or export it as CSV.")
    while block:
        yield decoder.decode(block).encode() if decoder else block
        block = stream.read(min(BLOCK_BYTES, LATER_BLOCK_BYTES))


def wide_encoding(start: bytes) -> str | None:
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    sample = start[:200]
    for encoding, high_bytes in (("utf-16-le", sample[1::2]), ("utf-16-be", sample[::2])):
        if high_bytes.count(0) > len(sample) * 0.4:
            return encoding
    return None


def _decoded(block: bytes) -> str:
    try:
        return block.decode()
    except UnicodeDecodeError:
        page = code_page(block)
    if page == WESTERN:
        return block.decode("utf-8", "windows-1252")
    # Files of two encodings may have been joined.
    lines = block.splitlines(keepends=True)
    return "".join(line.decode("utf-8" if is_utf8(line) else page, "replace") for line in lines)


def _cleaned(block: bytes) -> bytes:
    if not block.isascii():
        text = _decoded(block)
        for unusual, usual in _SPACES.items():
            text = text.replace(unusual, usual)
        block = text.encode()
    if b"\r" in block:
        block = block.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    for control in (b"\0", ABSENT_BYTE):
        if control in block:
            block = block.replace(control, REPLACEMENT)
    return block
