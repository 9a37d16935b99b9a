"""A file's text as blocks of records, each with its layout and the number of its first line."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain

from tollbook.inputs.sources import Source
from tollbook.intake.layout import SAMPLE_LINES, Layout, find_layout, headings_known_to
from tollbook.text.decoding import Readable, UnreadableError, blocks_as_ended
from tollbook.text.headers import HEADER_SEARCH_LINES, column_names, detect_delimiter, is_title, split_line
from tollbook.text.quoting import joined_records

SAMPLE_BYTES = 2**20
_FILLER = b",;| \t\n"


@dataclass(frozen=True)
class Block:
    layout: Layout
    first_line: int
    lines: int
    text: bytes
    is_unfinished: bool = False
    """It is the file's last line, and that had no end."""


def first_lines(text: bytes, start: int = 0, count: int = SAMPLE_LINES) -> list[str]:
    """Up to `count` of the lines that begin in the next `SAMPLE_BYTES`."""
    limit = text.find(b"\n", start + SAMPLE_BYTES - 1) + 1 or len(text)
    lines = re.compile(rb"(?:.+\n?|\n){1,%d}" % count).match(text, start, limit)
    return lines[0].decode().removesuffix("\n").split("\n") if lines else []


def record_blocks(stream: Readable, source: Source) -> Iterator[Block]:
    blocks, line, start = blocks_as_ended(stream), 1, b""
    for more in blocks:
        start += more
        blank = start.rfind(b"\n", 0, len(start) - len(start.lstrip(_FILLER))) + 1
        line, start = line + start.count(b"\n", 0, blank), start[blank:]
        if len(start) >= SAMPLE_BYTES:
            break
    if not start.strip(_FILLER):
        return
    lines = first_lines(start)
    try:
        layout, skipped = find_layout(source, lines)
    except UnreadableError as error:
        raise type(error)(error.args[0], *(row + line - 1 for row in error.args[1:])) from None
    titles = sum(bool(re.search(r"\w", title)) for title in lines[: max(skipped - 1, 0)])
    body = start[sum(len(above.encode()) + 1 for above in lines[:skipped]) :]
    yield from _Reader(layout, line + skipped, titles).read(chain([body], blocks))


class _Reader:
    def __init__(self, layout: Layout, line: int, titles: int) -> None:
        self.layout, self.line, self.titles = layout, line, titles

    def read(self, blocks: Iterator[bytes]) -> Iterator[Block]:
        waiting, unfinished = b"", b""
        for text in blocks:
            end = text.rfind(b"\n") + 1
            text, unfinished = (waiting + text[:end] if waiting else text[:end]), text[end:]
            text, waiting = self._joined(text, is_last=False)
            yield from self._sections(text)
        if waiting:
            # The last line may close a quoted field that has line breaks, and is then joined to its record.
            text, _ = self._joined(waiting + unfinished + b"\n", is_last=True)
            above, _, unfinished = text[:-1].rpartition(b"\n")
            yield from self._sections(above + b"\n")
        if unfinished:
            for block in self._sections(unfinished + b"\n"):
                yield Block(block.layout, block.first_line, block.lines, block.text, is_unfinished=True)

    def _joined(self, text: bytes, is_last: bool) -> tuple[bytes, bytes]:
        if not self.layout.delimiter:
            return text, b""
        return joined_records(text, self.layout.delimiter, self.layout.fewest_fields, is_last)

    def _sections(self, text: bytes) -> Iterator[Block]:
        """Where files were joined, each further header may have its columns in another order."""
        position = 0
        for start, end in _headers_in(text, self.layout):
            yield from self._block(text[position:start], self.titles)
            lines = first_lines(text, start, HEADER_SEARCH_LINES)
            try:
                self.layout, _ = find_layout(self.layout.source, lines)
            except UnreadableError as error:
                raise type(error)(f"Another header begins here. {error.args[0]}", self.line) from None
            self.line, position = self.line + 1, end
        yield from self._block(text[position:], 0)

    def _block(self, text: bytes, titles: int) -> Iterator[Block]:
        first_line, lines = self.line, _count_lines(text)
        self.line += lines
        records = text.rstrip(b"\n") + b"\n" if text.endswith(b"\n\n") else text
        for _ in range(titles):
            above, _, last = records[:-1].rpartition(b"\n")
            if is_title(split_line(last.decode(), self.layout.delimiter)):
                records = above.rstrip(b"\n") + b"\n"
        if records not in (b"", b"\n"):
            if self.layout.delimiter not in ("\t", "") and b"\t" in records:
                records = records.replace(b"\t", b" ")
            yield Block(self.layout, first_line, lines - text.count(b"\n", len(records)), records)


def _count_lines(text: bytes) -> int:
    """`count` looks at each byte in turn, and takes over twice as long."""
    return len(text) - len(text.replace(b"\n", b""))


def _headers_in(text: bytes, layout: Layout) -> Iterator[tuple[int, int]]:
    """The start and end of each line that is a header. Records are not looked at one by one."""
    position = layout.position_of("duration_seconds" if "duration_seconds" in layout.reading.texts else "ended_at")
    if layout.headings != layout.names or position is None:
        return
    word = max(layout.names[position].encode().split(b"_"), key=len)[1:]
    # Looking for one byte is many times quicker than for a word, and most files lack one of its letters.
    if not word or not any(all(letter in text for letter in way) and way in text for way in (word, word.upper())):
        return
    known, lower, end = headings_known_to(layout.source), text.lower(), 0
    wanted = set(layout.names).intersection(known)
    while (found := lower.find(word, end)) >= 0:
        start, end = lower.rfind(b"\n", 0, found) + 1, lower.index(b"\n", found) + 1
        line = text[start : end - 1].decode()
        if not re.search("[0-9]:[0-9]|[0-9]{9}", line):
            names = column_names(split_line(line, detect_delimiter([line])), known)
            if len(wanted.intersection(names)) * 2 > len(wanted):
                yield start, end
