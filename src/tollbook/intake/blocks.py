"""A file as blocks of records, each with its layout and the numbers of its lines."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import chain, islice

import numpy as np

from tollbook.inputs.sources import Source
from tollbook.intake.continuation import Continuation
from tollbook.intake.faults import UNFINISHED
from tollbook.intake.formats import Fault, all_formats
from tollbook.intake.layout import SAMPLE_LINES, Layout, document_layout, find_layout, headings_known_to, with_preset
from tollbook.intake.rows import Row, split_row
from tollbook.intake.values import cell
from tollbook.text import documents
from tollbook.text.decoding import Readable, UnreadableError, blocks_as_ended
from tollbook.text.headers import HEADER_SEARCH_LINES, column_name, column_names, detect_delimiter, is_title, split_line
from tollbook.text.line_scan import Numbers, Scan, scan
from tollbook.text.quoting import are_lines_quoted, joined_records, undoubled_fields, unquoted_lines

SAMPLE_BYTES = 2**20
MOST_BLOCK_BYTES, MOST_BLOCK_LINES = 2**20 + 2**16, 30_000
_FILLER = b",;| \t\n"


@dataclass(frozen=True)
class Block:
    layout: Layout
    lines: Numbers
    """The number of each line in its file."""
    text: bytes | memoryview
    """As `Scan` gives it."""
    ends: Numbers
    rows: dict[int, Row] = field(default_factory=dict)
    """By index, the lines that the fast path must not split."""
    is_unfinished: bool = False
    """It is the file's last line, and that had no end."""


def first_lines(text: bytes, start: int = 0, count: int = SAMPLE_LINES) -> list[str]:
    """Up to `count` of the lines that begin in the next `SAMPLE_BYTES`."""
    limit = text.find(b"\n", start + SAMPLE_BYTES - 1) + 1 or len(text)
    lines = re.compile(rb"(?:.+\n?|\n){1,%d}" % count).match(text, start, limit)
    return lines[0].decode().removesuffix("\n").split("\n") if lines else []


def record_blocks(stream: Readable, source: Source, is_cut: bool = False) -> Iterator[Block]:
    if (shape := all_formats()[source.format].shape) != "delimited":
        yield from _document_blocks(documents.entries(shape, stream, with_preset(source).record, is_cut=is_cut), source)
        return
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
    is_quoted = are_lines_quoted(lines)
    try:
        layout, skipped = find_layout(source, first_lines(unquoted_lines(start)) if is_quoted else lines)
    except UnreadableError as error:
        raise type(error)(error.args[0], *(row + line - 1 for row in error.args[1:])) from None
    titles = sum(bool(re.search(r"\w", title)) for title in lines[: max(skipped - 1, 0)])
    body = start[sum(len(above.encode()) + 1 for above in lines[:skipped]) :]
    yield from LineReader(replace(layout, are_lines_quoted=is_quoted), line + skipped, titles).read(
        chain([body], blocks)
    )


class LineReader:
    def __init__(self, layout: Layout, line: int, titles: int = 0) -> None:
        self.layout, self.line, self.titles = layout, line, titles
        self._continuation = Continuation()

    def read(self, blocks: Iterable[bytes]) -> Iterator[Block]:
        waiting, unfinished, is_quoted = b"", b"", self.layout.are_lines_quoted
        for text in _shortened(map(unquoted_lines, blocks) if is_quoted else blocks):
            if not waiting and text.startswith(b"\n") and not text.strip(b"\n"):
                self.line += len(text)
                continue
            end = text.rfind(b"\n") + 1
            text, unfinished = (waiting + text[:end] if waiting else text[:end]), text[end:]
            scanned = scan(text, self.layout.delimiter)
            joined, waiting = self._joined(text, scanned, is_last=False)
            yield from self._sections(joined, scanned if joined is text else None)
        if waiting:
            # The last line may close a quoted field that has line breaks, and is then joined to its record.
            text = waiting + unfinished + b"\n"
            above, _, unfinished = self._joined(text, scan(text, self.layout.delimiter), True)[0][:-1].rpartition(b"\n")
            yield from self._sections(above + b"\n")
        if unfinished:
            for block in self._sections(unfinished + b"\n"):
                rows = {at: row._replace(fault=row.fault and UNFINISHED) for at, row in block.rows.items()}
                yield replace(block, rows=rows, is_unfinished=True)

    def _joined(self, text: bytes, scanned: Scan, is_last: bool) -> tuple[bytes, bytes]:
        if not (odd := np.flatnonzero(scanned.has_odd_quotes).tolist()):
            return text, b""
        return joined_records(text, odd, self.layout.delimiter, self.layout.fewest_fields, is_last)

    def _sections(self, text: bytes, scanned: Scan | None = None) -> Iterator[Block]:
        """Where files were joined, each further header may have its columns in another order."""
        position = 0
        for start, end in _headers_in(text, self.layout):
            section = text[position:start]
            after = self.line + section.count(b"\n")
            yield from self._block(self._less_titles(section))
            try:
                layout, _ = find_layout(self.layout.source, first_lines(text, start, HEADER_SEARCH_LINES))
            except UnreadableError as error:
                raise type(error)(f"Another header begins here. {error.args[0]}", after) from None
            self.layout = replace(layout, are_lines_quoted=self.layout.are_lines_quoted)
            self.line, position, scanned = after + 1, end, None
        yield from self._block(text[position:], scanned)

    def _less_titles(self, text: bytes) -> bytes:
        for _ in range(self.titles):
            above, end, last = text.rstrip(b"\n").rpartition(b"\n")
            if is_title(split_line(last.decode(), self.layout.delimiter)):
                text = above + end
        return text

    def _block(self, text: bytes, scanned: Scan | None = None) -> Iterator[Block]:
        if not text:
            return
        layout, scanned = self.layout, scanned or scan(text, self.layout.delimiter)
        ends, widths = scanned.ends, scanned.widths
        starts = np.concatenate([[0], ends[:-1] + 1])
        is_odd = scanned.has_odd_quotes | (widths < layout.fewest_fields)
        if layout.delimiter and not layout.format.is_ragged and (widths != layout.usual_fields).any():
            # Another width may come of quotes that the scan took wrongly.
            is_odd |= widths != np.bincount(widths[starts < ends], minlength=1).argmax()
        if layout.delimiter and (is_wide := widths > layout.usual_fields).any():
            # Most rows may be too wide, if their callers' names have a delimiter between undoubled quotes.
            for width in np.flatnonzero(np.bincount(widths[is_wide])).tolist():
                first = (is_alike := widths == width).argmax()
                if undoubled_fields(text[starts[first] : ends[first]].decode(), layout.delimiter):
                    is_odd |= is_alike
        if layout.delimiter and not layout.is_ragged:
            is_odd |= widths > max(len(layout.names), layout.usual_fields)

        def row_at(index: int) -> Row:
            return split_row(text[starts[index] : ends[index]].decode(), layout)

        rows = {index: row_at(index) for index in np.flatnonzero(is_odd & (starts < ends)).tolist()}
        if layout.options.fill_down:
            self._continuation.fill(rows, scanned, layout, row_at)
        yield Block(layout, np.arange(self.line, self.line + len(ends)), scanned.text, ends, rows)
        self.line += len(ends)


def _shortened(blocks: Iterable[bytes]) -> Iterator[bytes]:
    """So that a block of very short lines is not millions of rows."""
    for text in blocks:
        start = 0
        while start < len(text):
            size = min(MOST_BLOCK_BYTES, MOST_BLOCK_LINES * 4096 // (text.count(b"\n", start, start + 4096) + 1))
            end = text.find(b"\n", start + size) + 1 or len(text)
            yield text[start:end]
            start = end


def _headers_in(text: bytes, layout: Layout) -> Iterator[tuple[int, int]]:
    """The start and end of each line that is a header. Records are not looked at one by one."""
    fields = layout.fields_of("duration_seconds") or layout.fields_of("ended_at") or layout.fields_of("started_at")
    if layout.headings != layout.names or not fields:
        return
    word = max(layout.names[fields[0]].encode().split(b"_"), key=len)[1:]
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


def _document_blocks(entries: Iterator[documents.Entry], source: Source) -> Iterator[Block]:
    """Each record's text is put on one line, and is kept only to be shown if the record is rejected."""
    layout, places = None, dict[str, int | None]()
    while group := list(islice(entries, SAMPLE_LINES)):
        layout = layout or document_layout(source, [entry.fields for entry in group])
        rows = {}
        for index, entry in enumerate(group):
            cells = [""] * len(layout.names)
            for name, text in entry.fields.items():
                if name not in places:
                    places[name] = None if column_name(name).isdecimal() else layout.field(name)
                if (place := places[name]) is not None:
                    cells[place] = cell(text) or cells[place]
            fault = entry.fault and (UNFINISHED if entry.is_unfinished else Fault(None, entry.fault))
            rows[index] = Row(cells, fault or None)
        texts = [f"{' '.join(entry.text.splitlines()) or '?'}\n".encode(errors="replace") for entry in group]
        lines, ends = np.array([entry.line for entry in group]), np.cumsum(list(map(len, texts))) - 1
        yield Block(layout, lines, b"".join(texts), ends, rows, group[-1].is_unfinished)
        places = places if len(places) < 10**5 else {}
