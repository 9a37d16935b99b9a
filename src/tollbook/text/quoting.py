"""Puts a record whose quoted field has line breaks on one line, and keeps every line's number."""

import re
from collections.abc import Iterator

MOST_LINES = 50
_NOT_QUOTES = bytes(set(range(256)) - set(b'"\n'))


def well_quoted(delimiter: str) -> str:
    """A pattern for a record followed by one more delimiter."""
    escaped = re.escape(delimiter)
    return f'(?:(?: *"(?:[^"]|"")*" *| *(?:[^ "{escaped}][^{escaped}]*)?){escaped})*'


def joined_records(block: bytes, delimiter: str, width: int, is_last: bool) -> tuple[bytes, bytes]:
    """The block with blank lines in place of those joined, and an end of it that must wait for the next block."""
    if b'"' not in block:
        return block, b""
    odd = block.translate(None, _NOT_QUOTES).replace(b'""', b"")
    if b'"' not in odd:
        return block, b""
    lines, numbers = block.split(b"\n"), list(_lines_with_quotes(odd))
    whole = re.compile(well_quoted(delimiter).encode())
    mark, joined_to = delimiter.encode(), -1
    for first, last in zip(numbers, [*numbers[1:], None], strict=True):
        if first <= joined_to:
            continue
        if last is None:
            if not is_last and len(lines) - first <= MOST_LINES:
                return b"\n".join([*lines[:first], b""]), b"\n".join(lines[first:])
            break
        pieces = lines[first : last + 1] if last - first < MOST_LINES else []
        # Two stray quotes must not swallow the rows between them.
        if pieces and sum(_is_as_wide(piece, mark, width) for piece in pieces) <= 1:
            record = b" ".join(pieces)
            if whole.fullmatch(record + mark):
                lines[first : last + 1] = [record, *[b""] * (last - first)]
                joined_to = last
    return b"\n".join(lines), b""


def _is_as_wide(line: bytes, delimiter: bytes, width: int) -> bool:
    return line.count(delimiter) >= width - 1


def _lines_with_quotes(block: bytes) -> Iterator[int]:
    return (number for number, line in enumerate(block.split(b"\n")) if line)
