"""Follows a bill from sheet to sheet and from header to header, and keeps what its titles say."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from tollbook.inputs.bills import dates, titles, words
from tollbook.inputs.bills.bill import Bill, is_heading, is_listed
from tollbook.inputs.bills.cells import CellReader
from tollbook.inputs.bills.columns import DATE_COLUMNS, INVOICE_COLUMNS, Texts
from tollbook.inputs.bills.headers import Header, could_be_headings, headers_at, is_figure
from tollbook.inputs.bills.known import Known
from tollbook.inputs.bills.layout import Layout
from tollbook.inputs.bills.rows import RowReader
from tollbook.inputs.bills.sections import Sections, is_dated_heading
from tollbook.inputs.bills.title_values import TitleValues
from tollbook.inputs.grids import NumberedRow
from tollbook.inputs.sheets import Sheet
from tollbook.inputs.sources import Source

_NO_COLUMNS = Layout(Header(((),)))


class Parts:
    """Where the reading is. A part is a sheet, or a section under a header of its own."""

    def __init__(self, bill: Bill, source: Source, layouts: dict[str, Layout], cells: CellReader, known: Known) -> None:
        self._bill, self._source, self._layouts, self._cells = bill, source, layouts, cells
        self._labels = {column: label for layout in layouts.values() for column, label in layout.labels.items()}
        self.given, self.sections = TitleValues(self._labels, source.fill_down, known), Sections()
        self.file, self.reader = bill.file.shown, RowReader(_NO_COLUMNS, cells)
        self.holds_lines = self.is_summary = False
        self.in_doubt: str | None = None
        """The name of a part whose amounts may be further charges or a summary."""
        self.count = 0
        self._title, self._above = "", list[str]()
        self._page_titles: set[str] = set()
        self._sheet_name, self._is_in_title_block = "", False
        self._take_name(titles.FILE_NAME, bill.file.stem)

    def rows(self) -> Iterator[NumberedRow]:
        """Those of a cover sheet come first, since it may give the invoice's number. Other charges come last."""
        for sheet in sorted(self._bill.sheets, key=self._order):
            layout = self._layouts.get(sheet.name)
            self._start_sheet(sheet, is_alone=layout is not None and len(self._layouts) == 1)
            if layout:
                above = sheet.head[: layout.header.index + 1 - len(layout.header.rows)]
                self._page_titles.update(titles.masked(" ".join(filter(None, cells))) for _, cells in above)
                yield from above
                self._start(layout, holds_lines=True)
            yield from chain(sheet.head[layout.header.index + 1 :] if layout else sheet.head, sheet.rest)

    def _order(self, sheet: Sheet) -> int:
        return 1 if sheet.name in self._layouts else 2 if self._has_charges(sheet.name) else 0

    def _has_charges(self, part: str) -> bool:
        is_usual = bool(words.DETAIL.search(part)) and not words.SUMMARY.search(part)
        return (is_usual or is_listed(part, self._source.read)) and not is_listed(part, self._source.skip)

    def _start_sheet(self, sheet: Sheet, is_alone: bool) -> None:
        self.file = self._bill.file.shown + ("" if is_alone or not sheet.name else f"/{sheet.name}")
        if self.holds_lines:
            kept = (*INVOICE_COLUMNS, *DATE_COLUMNS)
            is_titled = self._labels.keys() - set(self._source.fill_down)
            self.given.keep(is_titled.intersection(kept))
        self.sections.end()
        self._start(_NO_COLUMNS, holds_lines=False)
        self._sheet_name = "" if sheet.name in self._layouts else sheet.name
        self._is_in_title_block = sheet.name in self._layouts
        if sheet.name in self._layouts:
            self.given.add(titles.values_in(sheet.name, self._labels))
            self._take_name(titles.SHEET_NAME, sheet.name)

    def _start(self, layout: Layout, holds_lines: bool) -> None:
        self.reader, self.holds_lines, self.count = RowReader(layout, self._cells), holds_lines, self.count + 1
        self.is_summary, self.in_doubt, self._title, self._above = False, None, "", []
        self._is_in_title_block = False

    def _take_name(self, place: str, name: str) -> None:
        for column in (column for column, label in self._labels.items() if label == place):
            value = name if column == "invoice_number" else titles.value_in_name(column, name)
            self.given.add({column: value}, is_of_the_file=place == titles.FILE_NAME)

    def is_page_title(self, cells: list[str]) -> bool:
        return titles.masked(" ".join(filter(None, cells))) in self._page_titles or any(map(words.FOOTER.search, cells))

    def title_values(self, cells: list[str]) -> Texts:
        return titles.values_in(titles.title_text(cells, self._above), self._labels)

    def take_title(self, cells: list[str], row: int) -> None:
        text, is_page_title = titles.title_text(cells, self._above), self.is_page_title(cells)
        found, heading = self.title_values(cells), re.sub(rf"({dates.DAY})\t(?={dates.DAY})", r"\1 - ", text)
        is_corrective = bool(words.CORRECTIVE.search(text))
        is_plain = self.holds_lines and not (found or is_page_title or self.given.is_invoice_beginning)
        if (is_corrective or is_plain) and "invoice_number" not in found and is_dated_heading(heading):
            found = {column: value for column, value in found.items() if column not in DATE_COLUMNS}
            self.sections.start(heading.replace("\t", " "), row)
            self.given.add(found)
        else:
            is_repeated = found.items() <= self.given.values.items()
            if found and not (is_repeated and (self.given.is_page_beginning or "invoice_number" in found)):
                self.sections.take_values(found)
            elif not (found or is_page_title):
                self.sections.take_heading(text)
            is_cover = not self.holds_lines and not self._is_in_title_block and not self.given.has_lines
            self.given.take_title(text, row, found, is_page_title, is_cover)
        self._above, filled = cells, list(filter(None, cells))
        if len(filled) == 1 and not found and not is_page_title:
            self._title = filled[0]
            self.is_summary = self.is_summary or bool(re.search(r"(?i)summary|recap", filled[0]))

    def passed_a_line(self) -> None:
        self._title, self._above, self.is_summary = "", [], False

    def take_header(self, cells: list[str]) -> bool:
        """Whether the row heads a table: the same as before, one of other charges, or a summary."""
        headings = list(filter(None, cells))
        if self.holds_lines and any(headings == list(filter(None, row)) for row in self.reader.layout.header.rows):
            self._above, self.is_summary = [], self.is_summary and bool(self._title)
            return True
        if self._is_in_title_block or not could_be_headings(cells) or any(":" in cell for cell in cells):
            return False
        if any(map(is_figure, cells)) or sum(is_heading(cell, [self._source]) for cell in cells) < 2:
            return False
        part = self._sheet_name or self._title or " ".join(headings)
        is_summary = is_listed(part, self._source.skip) or (words.SUMMARY.search(part) and not self._has_charges(part))
        headers = list(headers_at(cells, self._above))
        same = self._bill.best_layout(headers, self._source)
        if same and not same.faults and not is_summary:
            self._start(same, holds_lines=True)
            return True
        other = self._bill.best_layout(headers, replace(self._source, columns=(), elements=()))
        if not other or "amount" not in other.positions:
            return False
        self._start(other, holds_lines=not is_summary and self._has_charges(part))
        self.is_summary, self._above = bool(is_summary), cells
        self.in_doubt = None if self.holds_lines or is_summary else part
        return True
