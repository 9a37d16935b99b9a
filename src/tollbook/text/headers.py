"""Finds a table's header and delimiter among the first lines of a file."""

import csv
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass

DELIMITERS = (",", "\t", ";", "|")
HEADER_SEARCH_LINES = 50


@dataclass(frozen=True)
class Header:
    line_index: int
    delimiter: str
    names: tuple[str, ...]


def column_name(heading: str) -> str:
    """`Started At`, `started-at` and `StartedAt` are all `started_at`."""
    words = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading)
    return re.sub(r"[\W_]+", "_", words.casefold()).strip("_")


def split_line(line: str, delimiter: str) -> list[str]:
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        return [line]


def find_header(lines: Sequence[str], known: Collection[str]) -> Header | None:
    """The first of the lines that name the most known columns. Title rows may come before it."""
    candidates = [
        Header(index, delimiter, tuple(map(column_name, split_line(line, delimiter))))
        for index, line in enumerate(lines[:HEADER_SEARCH_LINES])
        for delimiter in DELIMITERS
    ]
    best = max(candidates, key=lambda header: len(set(header.names) & set(known)), default=None)
    return best if best and set(best.names) & set(known) else None


def likeliest_delimiter(lines: Sequence[str]) -> str:
    """For a file with no header."""
    return max(
        DELIMITERS,
        key=lambda delimiter: sum(len(split_line(line, delimiter)) for line in lines[:HEADER_SEARCH_LINES]),
    )
