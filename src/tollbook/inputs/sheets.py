"""An export as sheets of rows, read as they are needed. A text file is one sheet."""

import io
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path

from tollbook.inputs.grids import NumberedRow, numbered_rows
from tollbook.text.containers import opened, opened_workbook
from tollbook.text.decoding import line_blocks
from tollbook.text.headers import DELIMITERS, HEADER_SEARCH_LINES, split_line
from tollbook.text.spreadsheets import visible_sheets

HEAD_ROWS = 400


@dataclass
class Sheet:
    name: str
    """Empty for a text file."""
    delimiter: str
    head: list[NumberedRow]
    """Its first rows that hold anything."""
    rest: Iterator[NumberedRow]

    @classmethod
    def of(cls, name: str, delimiter: str, rows: Iterator[NumberedRow]) -> "Sheet":
        filled = (row for row in rows if any(row[1]))
        return cls(name, delimiter, list(islice(filled, HEAD_ROWS)), filled)


@contextmanager
def opened_sheets(path: Path, member: str | None, is_heading: Callable[[str], bool]) -> Iterator[list[Sheet]]:
    """The headings show a text file's delimiter. Sheets with no rows are left out."""
    with opened_workbook(path, member) as book:
        if book:
            sheets = [Sheet.of(name, ",", _stripped(rows)) for name, rows in visible_sheets(book)]
            yield [sheet for sheet in sheets if sheet.head]
            return
    with opened(path, member, ()) as content:
        sheet = _text_sheet((block.decode() for block in line_blocks(content)), is_heading)
        yield [sheet] if sheet.head else []


def _stripped(rows: Iterator[list[str]]) -> Iterator[NumberedRow]:
    return enumerate(([cell.strip() for cell in cells] for cells in rows), 1)


def _text_sheet(blocks: Iterator[str], is_heading: Callable[[str], bool]) -> Sheet:
    first = io.StringIO(next(blocks, ""))
    lines = [line[:10_000] for line in islice(first, HEADER_SEARCH_LINES)]
    splits = {
        (index, delimiter): split_line(line, delimiter) for index, line in enumerate(lines) for delimiter in DELIMITERS
    }
    scores = {place: (sum(map(is_heading, cells)), len(cells)) for place, cells in splits.items()}
    index, delimiter = max(scores, key=scores.__getitem__, default=(0, ","))
    if sum(line.count('"') for line in lines[:index]) % 2:
        index = 0
    # A title may hold a stray quote, which a line of the table may not.
    titles = _stripped(splits[above, delimiter] for above in range(index))
    first.seek(0)
    body = chain(["".join(islice(first, index, None))], blocks)
    width = max(len(splits.get((index, delimiter), ())), 4)
    return Sheet.of("", delimiter, chain(titles, numbered_rows(body, delimiter, width, index + 1)))
