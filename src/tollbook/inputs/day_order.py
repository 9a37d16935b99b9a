"""Signs that a table's dates have the day first, where no day is above 12 and so each could be read either way."""

import datetime as dt
import re
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise

from tollbook.inputs.cells import PERIOD
from tollbook.inputs.grids import Grid
from tollbook.inputs.spec import Column, Table

CURE = "Write all dates like 2024-05-31."
FEWEST_IN_ORDER = 5
"""Fewer dates are too often in order by chance."""

_NUMERIC = re.compile(r"(\d\d?)[-/](\d\d?)[-/](\d{4}|\d\d)(?!\d)")
_MONTH_IN_NAME = re.compile(r"(?<!\d)(20\d\d)[-_.]?(0[1-9]|1[0-2])")


@dataclass(frozen=True)
class Doubt:
    """A column's dates, read each way."""

    column: Column
    row: int
    month_first: list[dt.date]
    day_first: list[dt.date]

    @property
    def problem(self) -> str:
        usual, other = self.month_first[self._first], self.day_first[self._first]
        return f"Its date could be {usual:%B} {usual.day} or {other:%B} {other.day}"

    @property
    def _first(self) -> int:
        return next(at for at, day in enumerate(self.month_first) if day != self.day_first[at])

    def sure_sign(self, file_name: str, has_decimal_commas: bool) -> str | None:
        usual, other = (list(dict.fromkeys(days)) for days in (self.month_first, self.day_first))
        named = {(int(year), int(month)) for year, month in _MONTH_IN_NAME.findall(file_name.rpartition("/")[2])}
        if named and _months(other) <= named and not _months(usual) <= named:
            return "only with the day first are the dates in the month of the file's name"
        if len(usual) >= FEWEST_IN_ORDER and _is_in_order(other) and not _is_in_order(usual):
            return "only with the day first are the rows in order"
        if self.column.kind is PERIOD and len(usual) > 1 and all(day.day == 1 for day in other):
            return "only with the day first does each period begin a month"
        if has_decimal_commas and any(day.day != 1 for day in usual):
            return "files with decimal commas usually have the day first"
        return None

    def weak_sign(self) -> str | None:
        usual, other = sorted(set(self.month_first)), set(self.day_first)
        if len(usual) < 3 or all(day.day == 1 for day in usual):
            return None
        if all(day.day == 1 for day in other):
            return "with the day first, each would be the first of a month"
        steps = {12 * (late.year - early.year) + late.month - early.month for early, late in pairwise(usual)}
        return "with the day first, all would be in one month" if len(_months(list(other))) == 1 < len(steps) else None


def doubts(table: Table, grid: Grid) -> list[Doubt]:
    """Empty if any date shows the order: it is then read month first, or refused for itself."""
    found_doubts = []
    for column in date_columns(table):
        if column.name not in grid.names:
            continue
        at, row, usual, other = grid.names.index(column.name), 0, [], []
        for number, cells in grid.rows:
            if at < len(cells) and (found := _NUMERIC.match(cells[at])):
                first, second, year = map(int, found.groups())
                if max(first, second) > 12:
                    return []
                with suppress(ValueError):
                    usual.append(dt.date(year + 2000 * (year < 100), first, second))
                    other.append(usual[-1].replace(month=second, day=first))
                    row = row or number * (first != second)
        if row:
            found_doubts.append(Doubt(column, row, usual, other))
    return found_doubts


def date_columns(table: Table) -> list[Column]:
    return [column for column in table.columns if column.kind.sql_type in ("date", "timestamp")]


def _months(days: list[dt.date]) -> set[tuple[int, int]]:
    return {(day.year, day.month) for day in days}


def _is_in_order(days: list[dt.date]) -> bool:
    return days in (sorted(days), sorted(days, reverse=True))
