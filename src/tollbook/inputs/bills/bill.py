"""A bill's file as sheets, and the headings on each that fit a source."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path, PurePosixPath

from tollbook.inputs.bills import titles, words
from tollbook.inputs.bills.columns import NUMBER_COLUMNS
from tollbook.inputs.bills.headers import Header, could_be_headings, headers_among, is_figure
from tollbook.inputs.bills.layout import Layout, Sample, cells_at, layout_of
from tollbook.inputs.sheets import Sheet, opened_sheets
from tollbook.inputs.sources import Source
from tollbook.text.numbers import decimal_mark


@dataclass(frozen=True)
class BillFile:
    path: Path
    name: str
    """Under billed/."""
    member: str | None = None

    @property
    def names(self) -> list[str]:
        """By which a source may match it."""
        return [self.name] if self.member is None else [f"{self.name}/{self.member}", self.name]

    @property
    def shown(self) -> str:
        return f"billed/{self.names[0]}"

    @property
    def stem(self) -> str:
        return PurePosixPath(self.names[0].removesuffix(".gz")).stem


@dataclass
class Bill:
    file: BillFile
    sheets: list[Sheet]

    @cached_property
    def title_texts(self) -> list[str]:
        """The sheets' names, and those of their first rows that are no lines, totals or headings."""
        texts = [sheet.name for sheet in self.sheets if sheet.name]
        for sheet in self.sheets:
            above: list[str] = []
            for _, cells in sheet.head:
                is_header = could_be_headings(cells) and sum(map(is_heading, cells)) > 3
                is_title = not is_header or any(re.search(r":|\d[-/]\d", cell) for cell in cells)
                if is_title and not has_line_figures(cells) and not any(map(words.SURE_TOTAL.search, cells)):
                    texts.append(titles.title_text(cells, above))
                above = cells if len(cells) - cells.count("") < 7 else []
        return list(dict.fromkeys(texts))

    def best_layout(self, headers: Iterable[Header], source: Source, sheet: Sheet | None = None) -> Layout | None:
        """Of the likeliest header, even if it has faults."""
        layouts = [
            layout_of(header, source, sample_under(header, sheet) if sheet else (), self.title_texts)
            for header in headers
            if sum(is_heading(cell, [source]) for cell in header.rows[-1]) > 1
        ]
        return max(layouts, key=_likelihood, default=None)

    def layouts(self, source: Source) -> dict[str, Layout]:
        """By the name of each sheet that may hold the lines. Summaries count only where there is nothing else."""
        sheets = [sheet for sheet in self.sheets if not is_listed(sheet.name, source.skip)]
        found = {sheet.name: self.best_layout(headers_among(sheet.head), source, sheet) for sheet in sheets}
        layouts = {name: layout for name, layout in found.items() if layout}
        return {name: layout for name, layout in layouts.items() if not words.SUMMARY.search(name)} or layouts

    def sample(self, sheet_name: str, layout: Layout) -> Sample:
        return sample_under(layout.header, next(sheet for sheet in self.sheets if sheet.name == sheet_name))

    def decimal_mark(self, source: Source, layouts: dict[str, Layout]) -> str | None:
        if source.decimal_mark:
            return {"point": ".", "comma": ","}[source.decimal_mark]
        name, layout = next(iter(layouts.items()))
        places = {at for figures in layout.elements.values() for at in figures.values()}
        places.update(*(layout.positions.get(column, ()) for column in NUMBER_COLUMNS))
        numbers = (cell for at in places for cell in cells_at(at, self.sample(name, layout)) if is_figure(cell))
        return decimal_mark(numbers, self.sheets[0].delimiter)


def _likelihood(layout: Layout) -> tuple[int, int, int]:
    header = layout.header
    under_elements = sum(len(header.own_names(at)) < len(header.names[at]) for at in layout.unused)
    found = len(layout.used) + len(layout.ties) + under_elements - 2 * len(layout.misfits)
    return found, -len(layout.faults), -len(layout.header.rows)


def sample_under(header: Header, sheet: Sheet) -> Sample:
    """The rows that have figures, which leaves out repeated headings."""
    return [cells for _, cells in sheet.head[header.index + 1 :] if any(map(is_figure, cells))]


def has_line_figures(cells: Sequence[str]) -> bool:
    figures = [cell for cell in cells if is_figure(cell)]
    return len(figures) > 1 and any(re.search(r"\d[.,]\d", figure) for figure in figures)


def is_heading(cell: str, sources: Sequence[Source] = ()) -> bool:
    if not cell or len(cell) > 80:
        return False
    named = (name for source in sources for name in source.fields_named)
    return bool(words.meanings(cell)) or words.heading_key(cell) in map(words.heading_key, named)


def is_listed(part: str, names: Sequence[str]) -> bool:
    """A sheet or a section keeps its name from month to month, but for its figures."""
    return bool(part) and titles.masked(part).casefold() in (titles.masked(name).casefold() for name in names)


@contextmanager
def opened_bill(file: BillFile, sources: Sequence[Source] = ()) -> Iterator[Bill]:
    with opened_sheets(file.path, file.member, lambda cell: is_heading(cell.strip(), sources)) as sheets:
        yield Bill(file, sheets)
