"""A batch: lines of one layout in a working file, and where each came from.

A large file is many batches and many small files are one, so memory and speed depend on neither.
"""

import os
from dataclasses import dataclass, field
from pathlib import Path

from tollbook.intake.blocks import Block
from tollbook.intake.layout import SPREADSHEET_MARKS, Layout


@dataclass
class Span:
    """A run of a file's lines in a batch."""

    load_id: int
    first_row: int
    first_line: int
    first_byte: int
    rows: int = 0
    is_unfinished: bool = False
    """Its last line had no end."""


@dataclass
class Batch:
    layout: Layout
    path: Path
    spans: list[Span] = field(default_factory=list)
    rows: int = 0
    size: int = 0
    has_spreadsheet_marks: bool = False
    has_quotes: bool = False

    def append(self, load_id: int, block: Block) -> None:
        last = self.spans[-1] if self.spans else None
        if not last or (last.load_id, last.first_line + last.rows) != (load_id, block.first_line):
            self.spans.append(last := Span(load_id, self.rows + 1, block.first_line, self.size))
        with self.path.open("ab") as file:
            file.write(block.text)
        last.rows += block.lines
        last.is_unfinished = block.is_unfinished
        self.rows += block.lines
        self.size += len(block.text)
        self.has_spreadsheet_marks |= any(mark in block.text for mark in SPREADSHEET_MARKS)
        self.has_quotes |= b'"' in block.text

    def take_back(self, load_id: int) -> None:
        """Removes the lines of the file that was added last."""
        while self.spans and self.spans[-1].load_id == load_id:
            span = self.spans.pop()
            self.rows, self.size = span.first_row - 1, span.first_byte
            os.truncate(self.path, self.size)

    def located(self, rows: str) -> str:
        """SQL that adds `load_id` and `line` to rows with a `row_number`."""
        load_id = _by_span(self.spans, [str(span.load_id) for span in self.spans])
        shift = _by_span(self.spans, [str(span.first_line - span.first_row) for span in self.spans])
        return f"select *, {load_id} as load_id, row_number + {shift} as line from ({rows})"


def _by_span(spans: list[Span], results: list[str]) -> str:
    """SQL that picks the result for a row's span, by binary search."""
    if len(spans) == 1:
        return results[0]
    half = len(spans) // 2
    before, after = _by_span(spans[:half], results[:half]), _by_span(spans[half:], results[half:])
    return f"case when row_number < {spans[half].first_row} then {before} else {after} end"
