"""A table's file as named columns of text."""

import csv
import io
import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path

from tollbook.text.containers import members_at, opened
from tollbook.text.decoding import UnreadableError, line_blocks
from tollbook.text.headers import HEADER_SEARCH_LINES, column_names, find_header, split_line

MOST_ROWS = 500_000
MOST_BYTES = 100 * 2**20
# A whole sheet saved as CSV has this many lines, however few of them hold anything.
MOST_LINES = 2**21

_TOTAL = re.compile("(grand |sub-?)?totals?:?", re.IGNORECASE)

NumberedRow = tuple[int, list[str]]


@dataclass
class Grid:
    header_row: int
    names: tuple[str, ...]
    delimiter: str
    titles: list[NumberedRow]
    """The rows above the header."""
    rows: list[NumberedRow] = field(default_factory=list)
    """The rows under the header that hold anything."""


def read_grid(path: Path, known: Collection[str], member: str | None = None) -> Grid | None:
    """None for an empty file. `member` names a file in a zip archive that has several."""
    text = _read_text(path, known, member)
    if not text.strip(',;|" \t\n'):
        return None
    lines = text.lstrip("\n").split("\n", HEADER_SEARCH_LINES)
    blank = len(text) - len(text.lstrip("\n"))
    header = find_header(lines, known)
    if header is None:
        raise UnreadableError(f"It has no header. Add a first row that names its columns: {', '.join(known)}.")
    above = [[cell.strip() for cell in split_line(line, header.delimiter)] for line in lines[: header.line_index]]
    grid = Grid(blank + header.line_index + 1, header.names, header.delimiter, list(enumerate(above, blank + 1)))
    _add_rows(grid, "\n".join(lines[header.next_index :]), known)
    return grid


def _read_text(path: Path, known: Collection[str], member: str | None) -> str:
    if member is None:
        members = members_at(path)
        if len(members) != 1:
            raise UnreadableError(f"It holds {len(members)} files, and a table is one. Unpack it.")
        (member,) = members
    blocks, size, lines, rows = [], 0, 0, 0
    with opened(path, member, known) as content:
        for block in line_blocks(content):
            size, lines = size + len(block), lines + block.count(b"\n")
            rows += len(block.translate(None, b',;|" \t').split()) if lines <= MOST_LINES else 0
            if size > MOST_BYTES or lines > MOST_LINES or rows > MOST_ROWS + HEADER_SEARCH_LINES:
                raise UnreadableError(
                    f"It has over {MOST_ROWS:,} rows or {MOST_BYTES >> 20} MB, the limits of a table's file. "
                    "Call records belong in cdrs/, and billed/ takes any number of smaller files."
                )
            blocks.append(block)
    return b"".join(blocks).decode()


def _add_rows(grid: Grid, body: str, known: Collection[str]) -> None:
    """Where files were joined, the rows under each further header are put in the first one's order."""
    first = names = grid.names
    wanted = set(first).intersection(known)
    labels = [next(filter(None, cells)) for _, cells in grid.titles if any(cells)]
    for number, cells in numbered_rows([body], grid.delimiter, len(first), grid.header_row + 1):
        if not any(cells) or _is_total(cells):
            continue
        if _is_header(cells, wanted, known):
            names = column_names(cells, known)
            grid.names += tuple(name for name in dict.fromkeys(names) if name in known and name not in grid.names)
            for _ in labels:
                if grid.rows and _is_title(grid.rows[-1][1], labels):
                    grid.rows.pop()
        elif names == first == grid.names:
            grid.rows.append((number, cells))
        else:
            by_name = dict(zip(names, cells, strict=False))
            grid.rows.append((number, [by_name.get(name, "") for name in grid.names] + cells[len(names) :]))


def _is_title(cells: list[str], labels: list[str]) -> bool:
    """One cell, or a row that begins as a title of the first file did."""
    first, *others = [cell for cell in cells if cell] or [""]
    return not others or first in labels


def _is_total(cells: list[str]) -> bool:
    """The word, and sums in fewer than half of the other cells."""
    label, *sums = filter(None, cells)
    return (
        _TOTAL.fullmatch(label) is not None
        and len(sums) < len(cells) / 2
        and not any(re.search("[A-Za-z]", each) for each in sums)
    )


def _is_header(cells: list[str], wanted: set[str], known: Collection[str]) -> bool:
    # Most cells hold a digit and few headings do, which spares most rows the rest.
    words = [cell for cell in cells if cell[:1] and not cell[0].isdigit() and len(cell) < 60]
    needed = max(min(2, len(wanted)), (len(wanted) + 1) // 2)
    return len(words) >= needed and len(wanted.intersection(column_names(words, known))) >= needed


def numbered_rows(blocks: Iterable[str], delimiter: str, width: int, number: int) -> Iterator[NumberedRow]:
    """Each block is whole lines. `number` is that of the first row."""
    mark = re.escape(delimiter)
    texts = (io.StringIO(re.sub(rf'(?<=[^"{mark}\n ])" +(?={mark}|\n)', '"', block)) for block in blocks)
    try:
        for cells in csv.reader(chain.from_iterable(texts), delimiter=delimiter, skipinitialspace=True, strict=True):
            # Two stray quotes make one cell of all that lies between them.
            if any(len(re.findall(f"{mark}(?! )", cell)) >= width - 1 for cell in cells if "\n" in cell):
                raise csv.Error
            yield number, [cell.strip() for cell in cells]
            number += 1
    except csv.Error:
        raise UnreadableError("A quote is not closed, or not at a value's end. Fix or remove it.", number) from None
