"""The first rows of each of a run's files, at a fraction of a millisecond a file."""

import csv
import io
import re
from dataclasses import dataclass, field
from pathlib import Path

from tollbook.inputs.sources import Source
from tollbook.intake.calls.fields import Sample, sample_of
from tollbook.intake.formats import all_formats
from tollbook.intake.jobs import Job
from tollbook.intake.layout import headings_known_to
from tollbook.intake.samples import DOCUMENT_BYTES, Head, Table, sample_table
from tollbook.intake.values import NULLS
from tollbook.text.containers import opened
from tollbook.text.decoding import blocks_as_ended

BYTES_A_LINE = 1024
FEWEST_BYTES = 2**13
_HAS_TIME = re.compile(r"\d:\d\d|\d{10}")


@dataclass
class Heads:
    """A source's files are alike, so the header and delimiter of the last one are tried first."""

    source: Source
    scratch: Path
    _above: list[str] = field(default_factory=list)
    _last: Table | None = None

    def sample(self, job: Job, rows: int) -> tuple[Sample, bool]:
        """Also gives whether that is the whole file."""
        is_document = all_formats()[self.source.format].shape != "delimited"
        size = min(max(rows * BYTES_A_LINE * (8 if is_document else 1), FEWEST_BYTES), DOCUMENT_BYTES)
        with opened(job.file.path, job.file.member, headings_known_to(self.source), self.scratch) as content:
            start = content.read(size)
            is_whole = not content.read(1)
        if is_document:
            table = sample_table(Head(start, is_whole), self.source, rows)
            return sample_of(table, self.source, [start.decode(errors="replace")]), is_whole and len(table.rows) < rows
        text = b"".join(blocks_as_ended(io.BytesIO(start))).decode(errors="replace")
        *lines, rest = text.split("\n", rows + max(len(self._above), 1))
        if is_whole and "\n" not in rest:
            lines, rest = [*lines, rest], ""
        table = self._as_the_last(lines) or self._afresh(lines)
        return sample_of(table, self.source, lines), is_whole and not rest.strip()

    def _afresh(self, lines: list[str]) -> Table:
        table = sample_table(Head("".join(f"{line}\n" for line in lines).encode()), self.source)
        if table.rows:
            self._last, self._above = table, lines[: table.rows[0][0] - 1]
        return table

    def _as_the_last(self, lines: list[str]) -> Table | None:
        last, skipped = self._last, len(self._above)
        if not last or not last.delimiter or lines[:skipped] != self._above:
            return None
        records = list(filter(None, lines[skipped:]))
        try:
            rows = list(csv.reader(records, delimiter=last.delimiter, strict=True))
        except csv.Error:
            return None
        if {*map(len, rows)} != {len(last.rows[0][1])} or not all(map(_HAS_TIME.search, records)):
            return None
        cells = [(skipped + 1, ["" if text in NULLS else text.strip() for text in row]) for row in rows]
        return Table(last.shape, last.delimiter, last.headings, cells)
