"""A batch: lines of one layout, in memory. A large file is many batches and many small files are one."""

from collections.abc import Collection
from functools import cached_property

import numpy as np
import polars as pl

from tollbook.intake.blocks import Block
from tollbook.intake.rows import Row, split_row
from tollbook.text.decoding import ABSENT_BYTE
from tollbook.text.line_scan import Flags, Numbers

# Polars would take some first bytes for a sign of compression.
_FIRST_LINE = b"-\n"


class Batch:
    def __init__(self, blocks: list[tuple[int, Block]]) -> None:
        """Each block comes with its load id."""
        self.layout = blocks[0][1].layout
        self._text = b"".join([_FIRST_LINE, *(block.text for _, block in blocks)])
        counts = [len(block.lines) for _, block in blocks]
        offsets = np.cumsum([len(_FIRST_LINE), *(len(block.text) for _, block in blocks)])
        self._ends = np.concatenate([block.ends + offset for (_, block), offset in zip(blocks, offsets, strict=False)])
        self._starts = np.concatenate([offsets[:1], self._ends[:-1] + 1])
        self.load_ids = np.repeat(np.array([load_id for load_id, _ in blocks], np.int32), counts)
        self.lines = np.concatenate([block.lines for _, block in blocks])
        self.rows = {
            first + index: row
            for (_, block), first in zip(blocks, np.cumsum([0, *counts]).tolist(), strict=False)
            for index, row in sorted(block.rows.items())
        }

    @cached_property
    def is_blank(self) -> Flags:
        return np.asarray(self._starts == self._ends)

    def texts(self, indexes: Numbers) -> list[str]:
        spans = zip(self._starts[indexes].tolist(), self._ends[indexes].tolist(), strict=True)
        delimiter = self.layout.delimiter.encode() or ABSENT_BYTE
        return [self._text[start:end].replace(ABSENT_BYTE, delimiter).decode() for start, end in spans]

    def row_at(self, index: int, text: str) -> Row:
        return self.rows.get(index) or split_row(text, self.layout)

    def fields(self, wanted: Collection[int]) -> dict[int, pl.Series]:
        """As written, quotes and all. Null where a field is empty."""
        if len(self.rows) == len(self.lines):
            return {field: self._split_alone(field) for field in wanted}
        fields = self._delimited(wanted) if self.layout.delimiter else self._fixed(wanted)
        if self.rows:
            indexes = pl.Series(list(self.rows))
            fields = {field: cells.scatter(indexes, self._split_alone(field)) for field, cells in fields.items()}
        return fields

    def _split_alone(self, field: int) -> pl.Series:
        cells = (row.cells[field] if field < len(row.cells) else "" for row in self.rows.values())
        quoted = ['"' + text.replace('"', '""') + '"' if '"' in text else text or None for text in cells]
        return pl.Series(quoted, dtype=pl.String)

    def _delimited(self, wanted: Collection[int], delimiter: str | None = None) -> dict[int, pl.Series]:
        """The scan has masked the delimiters between quotes, so each line is one row and quotes are plain text."""
        table = pl.scan_csv(
            self._text,
            has_header=False,
            separator=delimiter or self.layout.delimiter,
            quote_char=None,
            schema={str(field): pl.String for field in range(max(wanted) + 1)},
            truncate_ragged_lines=True,
            missing_columns="insert",
            extra_columns="ignore",
        )
        found = table.select(map(str, wanted)).collect(engine="in-memory").slice(1)
        assert found.height == len(self.lines)
        return {field: found[str(field)] for field in wanted}

    def _fixed(self, wanted: Collection[int]) -> dict[int, pl.Series]:
        lines, spans = (
            self._delimited([0], ABSENT_BYTE.decode())[0],
            [span for _, span in self.layout.options.positions],
        )
        return {
            field: lines.str.slice(spans[field][0] - 1, spans[field][1] - spans[field][0] + 1).str.strip_chars(" ")
            for field in wanted
        }
