"""A file's first rows as a source maps them, for the tests of that source.

It is plain Python, because a run tests thousands of files and the loader takes ten milliseconds to start on each.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from tollbook.inputs.cells import NO
from tollbook.inputs.sources import Source
from tollbook.intake.calls.clocks import Clocks, find_clocks
from tollbook.intake.calls.company import Company
from tollbook.intake.calls.fields import Clock, Field, Sample
from tollbook.intake.formats import COLUMNS, all_formats
from tollbook.intake.layout import with_preset
from tollbook.intake.sources import preset_of
from tollbook.intake.values import units_of_fields


@dataclass
class Context:
    """What is known besides the file's first rows."""

    file_name: str
    company: Company = field(default_factory=Company)
    more_dates: Callable[[], Sequence[str]] = tuple
    """The dates of the rest of the file, and then of its source's other files."""


@dataclass
class Reading:
    sample: Sample
    written: Source
    context: Context

    @cached_property
    def source(self) -> Source:
        return with_preset(self.written)

    @property
    def has_preset(self) -> bool:
        return bool(preset_of(self.written.format).columns)

    @cached_property
    def mapped(self) -> dict[str, tuple[Field, ...]]:
        named = {} if self.has_preset else {column: (column,) for column in COLUMNS}
        if "ended_at" in dict(self.source.columns):
            named.pop("duration_seconds", None)
        constants = dict(self.source.set)
        return {
            column: fields
            for column, names in (named | dict(self.source.columns)).items()
            if column not in constants and (fields := tuple(filter(None, map(self.sample.named, names))))
        }

    def field(self, column: str) -> Field | None:
        return self.mapped[column][0] if column in self.mapped else None

    def has(self, *columns: str) -> bool:
        """Whether a field or a constant gives any of them."""
        return any(column in self.mapped or column in dict(self.source.set) for column in columns)

    @cached_property
    def spare(self) -> list[Field]:
        """The fields with values that the source does not read."""
        used = {each for fields in self.mapped.values() for each in fields}
        return [each for each in self.sample.fields if each not in used and any(each.cells)]

    def meanings(self, column: str) -> dict[str, str]:
        return dict(dict(self.source.values).get(column, ()))

    def texts(self, column: str) -> list[str]:
        """Translated, and in lower case."""
        theirs, meanings = self.field(column), self.meanings(column)
        if not theirs:
            return [dict(self.source.set).get(column, "").lower()] * self.sample.size
        return [meanings.get(text, meanings.get("*", text)).lower() for text in map(str.lower, theirs.cells)]

    def clock(self, column: str) -> Clock | None:
        return self.sample.clock(self.mapped[column], self.source.time_format) if column in self.mapped else None

    @cached_property
    def clocks(self) -> Clocks:
        mapped = Clocks(self.clock("started_at"), self.clock("answered_at"), self.clock("ended_at"))
        return find_clocks(self.sample, mapped, self.source.time_format)

    @cached_property
    def kept(self) -> list[int]:
        """The rows that are calls."""
        rows = list(range(self.sample.size))
        for name, pattern in all_formats()[self.source.format].other_rows.items():
            if theirs := self.sample.named(name):
                rows = [at for at in rows if not re.fullmatch(pattern, theirs.cells[at], re.IGNORECASE)]
        for name, wanted in self.source.only:
            if theirs := self.sample.named(name):
                cells = [text.lower() for text in theirs.cells]
                rows = [at for at in rows if cells[at] in wanted or (cells[at] and "*" in wanted)]
        return rows

    @property
    def unit(self) -> str:
        return self.source.duration_unit or "seconds"

    @cached_property
    def lengths(self) -> dict[int, int]:
        """The milliseconds of each call, by its row, whether it was answered or not."""
        start, answer, end = map(self.clock, ("started_at", "answered_at", "ended_at"))
        lengths: Sequence[int | None]
        if fields := self.mapped.get("duration_seconds"):
            parts = map(Field.lengths, fields, units_of_fields(self.unit, len(fields)))
            lengths = [sum(filter(None, row)) for row in zip(*parts, strict=True)]
        else:
            lengths = (answer or start).until(end) if start and end else [0] * self.sample.size
        ring = self.field("ring_seconds")
        rings = ring.lengths(self.unit) if ring else [0] * self.sample.size
        rows = [at for at in self.kept if self.source.fill_down or (start and start.moments[at])]
        return {at: max((lengths[at] or 0) - (rings[at] or 0), 0) for at in rows}

    @cached_property
    def billed(self) -> dict[int, int]:
        """The same, of the rows that the source bills."""
        answered = self.texts("answered")
        return {at: length for at, length in self.lengths.items() if length and answered[at] not in NO}
