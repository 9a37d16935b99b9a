"""Reads a file's first records as a load would, and stores nothing."""

import io
from dataclasses import dataclass
from itertools import groupby, islice
from pathlib import Path

import numpy as np

from tollbook.inputs.sources import Source
from tollbook.intake.batches import Batch
from tollbook.intake.blocks import SAMPLE_BYTES, first_lines, record_blocks
from tollbook.intake.formats import NUMBERS, all_formats
from tollbook.intake.layout import (
    SAMPLE_LINES,
    Layout,
    headings_known_to,
    lines_above_records,
    usual_width,
    with_preset,
)
from tollbook.intake.records import Records
from tollbook.intake.rows import is_filler, split_row
from tollbook.intake.values import cell
from tollbook.sql import Record
from tollbook.store import schema
from tollbook.store.call_files import CallFile
from tollbook.text import documents
from tollbook.text.containers import opened
from tollbook.text.decoding import blocks_as_ended
from tollbook.text.headers import detect_delimiter, split_line
from tollbook.text.line_scan import scan
from tollbook.text.quoting import are_lines_quoted, joined_records, unquoted_lines

DOCUMENT_BYTES = 4 * SAMPLE_BYTES
TAIL_BYTES = 2048


@dataclass(frozen=True)
class Head:
    """The start of a file, unpacked. A table's is UTF-8, and ends with a whole line."""

    content: bytes
    is_whole: bool = True
    tail: str = ""
    """The end of a longer file, where it has been looked at for notes."""


@dataclass(frozen=True)
class Table:
    shape: str
    delimiter: str
    headings: tuple[str, ...]
    """As written. Empty in a file with no header."""
    rows: list[tuple[int, list[str]]]
    """Each with its line."""


def head_of(file: CallFile, source: Source, scratch: Path | None = None, lines: int = SAMPLE_LINES) -> Head:
    with opened(file.path, file.member, headings_known_to(source), scratch) as content:
        start = content.read(DOCUMENT_BYTES)
        is_whole = not content.read(1)
    if all_formats()[source.format].shape != "delimited" or documents.detect_shape(start[:SAMPLE_BYTES]):
        return Head(start, is_whole)
    blocks = [block for block in blocks_as_ended(io.BytesIO(start)) if is_whole or block.endswith(b"\n")]
    *first, rest = b"".join(blocks).split(b"\n", lines)
    if len(first) < lines or not rest.strip():
        return Head(b"".join(blocks), is_whole)
    return Head(b"\n".join([*first, b""]), is_whole=False)


def tail_of(file: CallFile, source: Source) -> str:
    tail = b""
    with opened(file.path, file.member, headings_known_to(source)) as content:
        while more := content.read(SAMPLE_BYTES):
            tail = (tail + more[-TAIL_BYTES:])[-TAIL_BYTES:]
    return tail.replace(b"\0", b"").decode(errors="replace")


def sample_table(head: Head, source: Source | None = None, most: int = SAMPLE_LINES) -> Table:
    """Every field of the first records, whatever the source maps."""
    source = source or Source()
    shape, options = all_formats()[source.format].shape, with_preset(source)
    if source.format == Source.format and not options.positions:
        shape = documents.detect_shape(head.content[:SAMPLE_BYTES]) or shape
    if shape != "delimited":
        found = documents.entries(shape, io.BytesIO(head.content), options.record, is_cut=not head.is_whole)
        entries = [entry for entry in islice(found, most) if not entry.fault]
        names = tuple(dict.fromkeys(name for entry in entries for name in entry.fields))
        return Table(
            shape, "", names, [(each.line, [cell(each.fields.get(name, "")) for name in names]) for each in entries]
        )
    text = b"".join(blocks_as_ended(io.BytesIO(head.content))).removesuffix(b"\n") + b"\n"
    text = unquoted_lines(text) if are_lines_quoted(first_lines(text)) else text
    if options.positions:
        headings, skipped, names = tuple(dict(options.positions)), 0, ()
        layout = Layout(source, "", headings, 0, 0)
    else:
        delimiter = detect_delimiter(first_lines(text))
        scanned = scan(text, delimiter)
        width = int(np.bincount(scanned.widths[np.diff(scanned.ends, prepend=-1) > 1], minlength=1).argmax())
        if odd := np.flatnonzero(scanned.has_odd_quotes).tolist():
            text, _ = joined_records(text, odd, delimiter, width, is_last=True)
        above = [split_line(line, delimiter) for line in first_lines(text)]
        skipped, names = lines_above_records(above)
        headings = tuple(map(cell, above[skipped - 1])) if names else ()
        layout = Layout(Source(), delimiter, (), 0, len(headings) or usual_width(above[skipped:]), is_ragged=True)
    rows = [(number, split_row(line, layout).cells) for number, line in enumerate(first_lines(text), 1)][skipped:]
    return Table(shape, layout.delimiter, headings, [row for row in rows if not is_filler(row[1], names)])


def sample_records(head: Head, source: Source) -> tuple[Layout | None, list[Record]]:
    """Each has the store's columns, `is_call`, and `fault`, which is a Fault or None."""
    blocks = list(record_blocks(io.BytesIO(head.content), source, is_cut=not head.is_whole))
    blank: Record = dict.fromkeys(schema.CALLS) | {"is_call": True, "fault": None}
    found = []
    for _, alike in groupby(blocks, lambda block: block.layout):
        records = Records(Batch([(0, block) for block in alike]))
        for call in records.calls.to_dicts():
            found.append(
                blank | call | {name: str(call[f"{name}_digits"]) for name in NUMBERS if call.get(f"{name}_digits")}
            )
        found += [blank | row | {"fault": records.verdicts.faults[row["fault"]]} for row in records.rejected.to_dicts()]
        found += [
            blank | {"line": line, "is_call": False}
            for line in records.batch.lines[records.verdicts.is_not_billable].tolist()
        ]
    return blocks[0].layout if blocks else None, sorted(found, key=lambda record: record["line"])
