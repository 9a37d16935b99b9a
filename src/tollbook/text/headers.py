"""Finds a table's header and delimiter among the first lines of a file."""

import csv
import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from tollbook.text.quoting import undoubled_fields

DELIMITERS = (",", "\t", ";", "|")
HEADER_SEARCH_LINES = 50
# No title names this many columns, so the search can end.
SURE_MATCHES = 5


@dataclass(frozen=True)
class Header:
    line_index: int
    delimiter: str
    names: tuple[str, ...]
    line_count: int = 1
    """More where a heading has a line break."""

    @property
    def next_index(self) -> int:
        return self.line_index + self.line_count


@lru_cache(maxsize=4096)
def column_name(heading: str) -> str:
    """`Started At`, `started-at` and `StartedAt` are all `started_at`."""
    words = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading)
    return re.sub(r"[\W_]+", "_", words.casefold()).strip("_")


def column_names(headings: Iterable[str], known: Collection[str]) -> tuple[str, ...]:
    """A known column is also found with its words run together, as in `STARTEDAT`."""
    spellings = {name.replace("_", ""): name for name in known}
    return tuple(spellings.get(name.replace("_", ""), name) for name in map(column_name, headings))


def split_line(line: str, delimiter: str) -> list[str]:
    if fields := undoubled_fields(line, delimiter):
        return [re.sub('^ *"(.*)" *$', r"\1", field) for field in fields]
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        return [line]


def find_header(lines: Sequence[str], known: Collection[str]) -> Header | None:
    """The first of the lines that name the most known columns. Title rows may come before it."""
    best, most = None, 0
    for header in _candidates(lines[:HEADER_SEARCH_LINES], known):
        if best and most >= min(SURE_MATCHES, len(known)) and header.line_index > best.line_index:
            break
        if (matches := len(set(header.names).intersection(known))) > most:
            best, most = header, matches
    return best


def _candidates(lines: Sequence[str], known: Collection[str]) -> Iterator[Header]:
    for index, line in enumerate(lines):
        count = 1
        while line.count('"') % 2 and index + count < len(lines):
            line, count = f"{line} {lines[index + count]}", count + 1
        if line.count('"') % 2:
            line, count = lines[index], 1
        for delimiter in [delimiter for delimiter in DELIMITERS if delimiter in line] or DELIMITERS[:1]:
            yield Header(index, delimiter, column_names(split_line(line, delimiter), known), count)


def detect_delimiter(lines: Sequence[str]) -> str:
    """For a file with no header."""
    return max(
        DELIMITERS,
        key=lambda delimiter: sum(
            len(split_line(line, delimiter)) - 1 for line in lines[:HEADER_SEARCH_LINES] if delimiter in line
        ),
    )


def is_title(cells: Sequence[str]) -> bool:
    """A few words, or a label and its value."""
    filled = [cell.strip() for cell in cells if cell.strip()]
    return not filled or (len(filled) <= 2 and not re.match(r"[+(]?\d[^A-Za-z]*(?:T\d.*|[AP]M)?$", filled[0]))
