"""Continuation rows: those with no start time of their own, which go on with the call above."""

import re
from collections.abc import Callable

import numpy as np

from tollbook.intake.layout import Layout
from tollbook.intake.rows import Row, is_filler
from tollbook.intake.values import NULLS
from tollbook.text.line_scan import Scan


class Continuation:
    """Remembers the last row from one block to the next."""

    def __init__(self) -> None:
        self._above: Row | None = None
        self._ordinal = 0

    def fill(self, rows: dict[int, Row], scanned: Scan, layout: Layout, row_at: Callable[[int], Row]) -> None:
        """Adds the block's continuation rows to `rows`, with their blanks filled."""
        start = layout.fields_of("started_at")
        filled = {*start, *(index for column in layout.options.fill_down for index in layout.fields_of(column))}
        unusual = {*rows, *_lines_with_blank(start[0], scanned, layout), len(scanned.ends) - 1}
        for index in sorted(unusual | {index - 1 for index in unusual if index}):
            row = rows.get(index) or row_at(index)
            if is_filler(row.cells, layout.headings):
                continue
            if row.fault or any(row.cells[start[0] : start[0] + 1]):
                # A row below a broken one is rejected too, rather than given to an earlier call.
                self._above, self._ordinal = None if row.fault else row, 0
            elif above := self._above:
                self._ordinal += 1
                pairs = enumerate(zip(row.cells, above.cells + [""] * len(row.cells), strict=False))
                cells = [own or (other if at in filled else "") for at, (own, other) in pairs]
                rows[index] = self._above = Row(cells, row_text=f"{self._ordinal}:{','.join(cells)}")


def _lines_with_blank(field: int, scanned: Scan, layout: Layout) -> list[int]:
    if not layout.delimiter:
        return list(range(len(scanned.ends)))
    mark, nulls = re.escape(layout.delimiter), "|".join(map(re.escape, NULLS))
    blank = f'(?m)^(?=(?:[^{mark}\n]*{mark}){{{field}}}[ "]*(?:{nulls})?[ "]*(?:{mark}|$))'
    starts = [found.start() for found in re.finditer(blank.encode(), scanned.text[:-1])]
    return list(map(int, np.searchsorted(scanned.ends, starts)))
