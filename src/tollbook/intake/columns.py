"""Types the columns of a batch. The fast path takes the usual spellings, and a reader each other distinct cell."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import polars as pl

from tollbook.intake import values
from tollbook.intake.fast_path import Spelling, coded
from tollbook.intake.formats import Fault
from tollbook.text.decoding import ABSENT_BYTE
from tollbook.text.line_scan import Flags

FAST_PATH_FROM_CELLS = 200
MOST_SPELLINGS = 6
SAMPLE_CELLS = 8

Values = tuple[Any, ...]


@dataclass(frozen=True)
class Reader:
    read: Callable[[str], Values | Fault]
    """Takes a cleaned cell."""
    types: Sequence[Any] = (pl.String,)
    learn: Callable[[str], Spelling | None] | None = None
    """Takes a cell as written. A column of few values needs none."""


@dataclass
class Typed:
    columns: list[pl.Series]
    faults: list[tuple[Flags, Fault]]


def typed(cells: pl.Series, reader: Reader, delimiter: str) -> Typed:
    found, left, places = None, cells, None
    for _ in range(MOST_SPELLINGS):
        if not (spelling := _commonest_spelling(left, reader)):
            break
        read = spelling.read(left).get_columns()
        found = _placed(found, read, places)
        if not read[spelling.key].has_nulls():
            return Typed(found, [])
        is_left = read[spelling.key].is_null()
        left, places = left.filter(is_left), is_left.arg_true() if places is None else places.filter(is_left)
        if len(left) * 10 > len(is_left) * 9:
            break
    distinct, codes = coded(left.fill_null("") if left.has_nulls() else left)
    masked = ABSENT_BYTE.decode()
    results = [reader.read(values.cell(text.replace(masked, delimiter or masked))) for text in distinct.to_list()]
    read = [
        pl.Series([None if isinstance(each, Fault) else each[at] for each in results], dtype=kind).gather(codes)
        for at, kind in enumerate(reader.types)
    ]
    broken = []
    for fault in dict.fromkeys(each for each in results if isinstance(each, Fault)):
        rows = np.zeros(len(cells), np.bool_)
        rows[slice(None) if places is None else places.to_numpy()] = np.array([each == fault for each in results])[
            codes
        ]
        broken.append((rows, fault))
    return Typed(_placed(found, read, places), broken)


def _commonest_spelling(cells: pl.Series, reader: Reader) -> Spelling | None:
    if not reader.learn or len(cells) - cells.null_count() < FAST_PATH_FROM_CELLS:
        return None
    cells = cells.drop_nulls() if cells.has_nulls() else cells
    sample = [cells[index] for index in range(0, len(cells), len(cells) // SAMPLE_CELLS | 1)]
    spellings = Counter(reader.learn(text) for text in sample if values.cell(text))
    return max(filter(None, spellings), key=spellings.__getitem__, default=None)


def _placed(found: list[pl.Series] | None, more: list[pl.Series], places: pl.Series | None) -> list[pl.Series]:
    if found is None or places is None:
        return more
    return [
        column if not column.count() and not part.count() else column.scatter(places, part)
        for column, part in zip(found, more, strict=True)
    ]


def where(is_kept: pl.Series, column: pl.Series) -> pl.Series:
    return column if is_kept.all(ignore_nulls=False) else pl.select(pl.when(is_kept).then(column)).to_series()


def repeated(value: Any, count: int, kind: Any = pl.String) -> pl.Series:
    return pl.Series([value], dtype=kind).new_from_index(0, count)
