"""Tables that run over pages, repeating their headings."""

from collections.abc import Sequence
from typing import NamedTuple

from tollbook.documents.fonts import BOLD, GRAY, NAVY, TINT, WHITE, Style, width_of, wrapped
from tollbook.documents.pages import LEFT, WIDTH, Pages

TITLE, HEADING = Style(11.5, BOLD, NAVY), Style(8, BOLD, WHITE)
CELL, TOTAL, GROUP, NOTE = Style(8.5), Style(8.5, BOLD), Style(8.5, BOLD, NAVY), Style(8, color=GRAY)
PADDING, GAP, ROW, BAND = 5, 10, 12.5, 15
WIDEST_TEXT = 84
LINES_KEPT_TOGETHER = 12

Row = Sequence[str]


class Column(NamedTuple):
    heading: str
    is_figure: bool = True
    """A figure is set to the right, and is never wrapped or cut."""


class Group(NamedTuple):
    rows: list[Row]
    heading: str = ""
    total: Row = ()


class PrintedTable(NamedTuple):
    title: str
    columns: Sequence[Column]
    """The first takes the width that the others leave."""
    groups: list[Group]
    total: Row
    note: str = ""
    is_ruled: bool = False
    """Whether a line parts the rows, for rows of several lines each."""


def draw_table(pages: Pages, table: PrintedTable) -> None:
    _Drawing(pages, table).draw()


class _Drawing:
    def __init__(self, pages: Pages, table: PrintedTable) -> None:
        self._pages, self._table = pages, table
        self._group = ""
        self._places = _place_columns(table)

    def draw(self) -> None:
        pages, table = self._pages, self._table
        if not pages.has_room(TITLE.leading + 2 * BAND + 5 * ROW):
            pages.turn()
        self._head(table.title)
        for group in table.groups:
            self._group = ""
            if group.heading:
                self._make_room(BAND + 4 * ROW)
                self._band(group.heading)
            self._group = group.heading
            for row in group.rows[:-1]:
                self._row(row, CELL)
                if table.is_ruled:
                    pages.rule(pages.y + 2)
                    pages.y += 4
            # A total is not left alone at the top of a page.
            totals = bool(group.total) + (group is table.groups[-1])
            self._row(group.rows[-1], CELL, totals * (ROW + 6))
            if group.total:
                pages.rule(pages.y + 1)
                pages.y += 2
                self._row(group.total, TOTAL)
                pages.y += 3
        self._group = ""
        pages.rule(pages.y + 1, color=NAVY)
        pages.y += 3
        self._row(table.total, TOTAL)
        if table.note:
            if not pages.has_room(4 + NOTE.leading * len(wrapped(table.note, NOTE, WIDTH - 2 * PADDING))):
                pages.turn()
            pages.y = pages.paragraph(LEFT + PADDING, pages.y + 4, table.note, NOTE, WIDTH - 2 * PADDING)
        pages.y += 16

    def _head(self, title: str) -> None:
        pages = self._pages
        pages.y = pages.paragraph(LEFT, pages.y, title, TITLE, WIDTH) + 3
        pages.box(LEFT, pages.y, WIDTH, BAND, NAVY)
        for column, (x, width, is_figure) in zip(self._table.columns, self._places, strict=True):
            if is_figure:
                pages.text_to(x + width, pages.y + 10.3, column.heading, HEADING)
            else:
                pages.text(x, pages.y + 10.3, column.heading, HEADING)
        pages.y += BAND + 2

    def _band(self, heading: str) -> None:
        pages = self._pages
        pages.box(LEFT, pages.y, WIDTH, BAND - 1, TINT)
        pages.paragraph(LEFT + PADDING, pages.y + 1.5, heading, GROUP, WIDTH - 2 * PADDING, 1)
        pages.y += BAND

    def _make_room(self, height: float) -> None:
        if not self._pages.has_room(height):
            self._pages.turn()
            self._head(f"{self._table.title}, continued")
            if self._group:
                self._band(f"{self._group}, continued")

    def _row(self, row: Row, style: Style, keep_with: float = 0) -> None:
        """A row stays on one page, unless it is very tall."""
        pages = self._pages
        cells = [
            (x + width - width_of(cell, style), (cell,)) if is_figure else (x, wrapped(cell, style, width))
            for cell, (x, width, is_figure) in zip(row, self._places, strict=True)
            if cell
        ]
        depth = max(len(lines) for _, lines in cells)
        for first in range(0, depth, LINES_KEPT_TOGETHER):
            height = min(depth - first, LINES_KEPT_TOGETHER) * CELL.leading
            self._make_room(height + keep_with)
            for x, lines in cells:
                for level, line in enumerate(lines[first : first + LINES_KEPT_TOGETHER]):
                    pages.text(x, pages.y + 9.3 + level * CELL.leading, line, style)
            pages.y += height
        pages.y += ROW - CELL.leading


def _place_columns(table: PrintedTable) -> list[tuple[float, float, bool]]:
    """Each column's left edge and width, and whether it holds figures."""
    rows = [row for group in table.groups for row in (*group.rows, group.total) if row] + [table.total]
    widths = []
    for column, cells in list(zip(table.columns, zip(*rows, strict=True), strict=True))[1:]:
        distinct = set(cells)
        if not column.is_figure:
            distinct = {line for cell in distinct for line in wrapped(cell, TOTAL, WIDEST_TEXT)}
        widths.append(max(width_of(column.heading, HEADING), *(width_of(cell, TOTAL) for cell in {"", *distinct})))
    spare = WIDTH - 2 * PADDING - sum(widths)
    # Short labels leave room to spread the figures out.
    longest_label = max(width_of(line, TOTAL) for row in rows[:50] for line in wrapped(row[0], TOTAL, WIDTH))
    gap = min(max((spare - longest_label) / len(widths), GAP), 4 * GAP)
    places, x = [], float(LEFT + PADDING)
    for column, width in zip(table.columns, [spare - gap * len(widths), *widths], strict=True):
        places.append((x, width, column.is_figure))
        x += width + gap
    return places
