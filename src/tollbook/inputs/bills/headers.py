"""A bill's headings, which may take one row or two."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import zip_longest

from tollbook.inputs.bills import words
from tollbook.inputs.grids import NumberedRow
from tollbook.text.headers import HEADER_SEARCH_LINES

_FIGURE = re.compile(r"(?:cr)?[-−+($ ]*[\d., ]*\d(?:\.|e[+-]?\d+)?[-) ]*(?:[cd]r\.?)?", re.IGNORECASE)


def is_figure(text: str) -> bool:
    return len(text) < 50 and _FIGURE.fullmatch(text) is not None


@dataclass(frozen=True)
class Header:
    rows: tuple[tuple[str, ...], ...]
    index: int = 0
    """Of its last row, among the rows looked at."""

    @cached_property
    def names(self) -> list[tuple[str, ...]]:
        """What each column may be called, the shortest first. An upper heading stands over the blanks to its right."""
        if len(self.rows) == 1:
            return [(" ".join(cell.split()),) if cell else () for cell in self.rows[0]]
        names, over = [], ""
        for upper, lower in zip_longest(*self.rows, fillvalue=""):
            over = upper or over
            spellings = (lower, f"{over} {lower}") if lower else (upper,)
            names.append(tuple(dict.fromkeys(" ".join(name.split()) for name in spellings if name)))
        return names

    def positions(self, name: str) -> list[int]:
        if name.isdecimal():
            return [int(name) - 1]
        for key in (str.casefold, words.heading_key):
            if found := [at for at, names in enumerate(self.names) if key(name) in map(key, names)]:
                return found
        return []

    def own_names(self, position: int) -> list[str]:
        """Under an element's name, `Amount` alone is not the column's own."""
        names = self.names[position]
        return [name for name in names if len(names) == 1 or self.positions(name) == [position]]

    def name_at(self, position: int) -> str:
        """As a source would name the column."""
        names = [name for name in self.names[position] if self.positions(name) == [position] and words.squashed(name)]
        usual = next((name for name in reversed(names) if words.meanings(name)), None)
        return usual or (names[0] if names else str(position + 1))


def could_be_headings(cells: Sequence[str]) -> bool:
    filled = [cell for cell in cells if cell]
    return len(filled) > 1 and sum(map(is_figure, filled)) * 4 < len(filled)


def headers_at(cells: Sequence[str], above: Sequence[str], index: int = 0) -> Iterator[Header]:
    if could_be_headings(cells):
        yield Header((tuple(cells),), index)
        if any(above[1:]) and not any(re.search(r":|\d[-/]\d", cell) for cell in above):
            yield Header((tuple(above), tuple(cells)), index)


def headers_among(rows: Sequence[NumberedRow]) -> Iterator[Header]:
    for index, (number, cells) in enumerate(rows[:HEADER_SEARCH_LINES]):
        above_number, above = rows[index - 1]
        yield from headers_at(cells, above if above_number == number - 1 else (), index)


def element_figure(heading: str) -> tuple[str, str] | None:
    """`Local Switching Rate` is the rate of `Local Switching`."""
    plain = heading.replace("($)", " amt").replace("$", " amt ").replace("_", " ").strip(" .")
    plain = re.sub(r"(?<=[a-z])(?=(?:Rate|Amt|Amount|Charge|MOU|Qty)\b)", " ", plain)
    for figure, spellings in words.FIGURE_WORDS.items():
        after, before = rf"(.*?\w\)?)[ :(/–-]+(?:{spellings})\)?(?: +amt)?", rf"(?:{spellings})[ :(/–-]+(\w.*?)\)?"
        if found := re.fullmatch(after, plain, re.IGNORECASE) or re.fullmatch(before, plain, re.IGNORECASE):
            return found[1], figure
    return None
