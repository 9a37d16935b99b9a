"""A workbook keeps a merged cell's value in its first cell only, but shows it in all."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from tollbook.text.headers import HEADER_SEARCH_LINES, column_name

MERGED = "#MERGED!"
"""Stands for a figure that the cells it covers may each have, or may share."""

_ADDS_UP = re.compile(
    r"(?:^|_)(?:amount|usd|total|paid|credited|balance|cost|quantity|qty|count|units|queries|mou"
    r"|min(?:ute)?s|sec(?:ond)?s|billsec|dur|duration|length|talk(?:ing)?)(?:_|$)"
)
_FIGURE = re.compile(r"[-+($]*\d[\d.,:]*[%)]?")


class Area(NamedTuple):
    """Counted from 1."""

    left: int
    top: int
    right: int
    bottom: int


def with_merged_cells(rows: Iterable[list[str]], areas: Iterable[Area], most_columns: int) -> Iterator[list[str]]:
    starting: dict[int, list[Area]] = {}
    for area in areas:
        starting.setdefault(area.top, []).append(area)
    headings: list[str] = []
    reaching: dict[int, tuple[int, str]] = {}
    for number, cells in enumerate(rows, 1):
        filled = [cell for cell in cells if cell]
        is_words = number <= HEADER_SEARCH_LINES and not any(cell[0].isdigit() for cell in filled)
        if is_words and len(filled) > max(1, sum(map(bool, headings))):
            headings = [column_name(cell) for cell in cells]
        reaching = {at: reach for at, reach in reaching.items() if reach[0] >= number}
        # A row with nothing of its own only makes the row above it taller.
        if filled:
            for at, (_, value) in reaching.items():
                _fill(cells, at, value)
        for area in starting.get(number, ()):
            at = area.left - 1
            if at >= len(cells) or not (value := cells[at]):
                continue
            is_figure = bool(_FIGURE.fullmatch(value))
            adds_up = is_figure and any(_ADDS_UP.search(name) and "rate" not in name for name in headings[at : at + 1])
            reaching[at] = area.bottom, MERGED if adds_up else value
            for beside in range(area.left, min(area.right, len(headings), most_columns)):
                if is_figure and headings[beside] and len(filled) > 1 and not cells[0].lower().startswith("total"):
                    _fill(cells, beside, MERGED)
        yield cells


def _fill(cells: list[str], at: int, value: str) -> None:
    cells += [""] * (at + 1 - len(cells))
    cells[at] = value
