"""Types the columns of a batch. The fast path takes the usual spellings, and a reader each other distinct cell."""

import datetime as dt
import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import polars as pl

from tollbook.inputs.cells import CellError
from tollbook.intake import fast_path, faults, times, values
from tollbook.intake.fast_path import Spelling
from tollbook.intake.formats import NUMBERS, Fault
from tollbook.intake.layout import Layout
from tollbook.intake.sources import WORDS
from tollbook.text.decoding import ABSENT_BYTE
from tollbook.text.line_scan import Flags
from tollbook.text.numbers import EITHER_WAY
from tollbook.text.spreadsheets import ERROR_VALUES, UNCALCULATED

FAST_PATH_FROM_CELLS = 200
MOST_SPELLINGS = 6
SAMPLE_CELLS = 8
FIRST_TIME, LAST_TIME = dt.datetime(1980, 1, 1), dt.datetime(2100, 1, 1)
_NO_TIME = re.compile(r"[-0:./ T]*|1970-01-01[ T]00:00:00.*")
_NO_VALUE = re.compile(f"{ERROR_VALUES}|{UNCALCULATED}")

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
        is_left = read[spelling.key].is_null()
        found = _placed(found, read, places)
        if not is_left.any():
            return Typed(found, [])
        left, places = left.filter(is_left), is_left.arg_true() if places is None else places.filter(is_left)
        if len(left) * 10 > len(is_left) * 9:
            break
    left = left.fill_null("")
    distinct = left.unique()
    codes = left.cast(pl.Enum(distinct)).to_physical()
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
    cells = cells.drop_nulls()
    sample = cells.gather_every(len(cells) // SAMPLE_CELLS | 1).to_list()
    spellings = Counter(reader.learn(text) for text in sample if values.cell(text))
    return max(filter(None, spellings), key=spellings.__getitem__, default=None)


def _placed(found: list[pl.Series] | None, more: list[pl.Series], places: pl.Series | None) -> list[pl.Series]:
    if found is None or places is None:
        return more
    return [
        column if not column.count() and not part.count() else column.scatter(places, part)
        for column, part in zip(found, more, strict=True)
    ]


def reader_of(column: str, layout: Layout) -> Reader:
    options = layout.options
    if column.endswith("_at"):
        reader = _time_reader(column, options.time_format)
    elif column.endswith("_seconds"):
        reader = _duration_reader(column, layout)
    elif column in NUMBERS:
        reader = Reader(lambda text: _number(column, text), (pl.Int64, pl.String), fast_path.number_spelling)
    elif column.endswith("_channel"):
        reader = Reader(_channel, (pl.String, pl.String), fast_path.channel_spelling)
    elif column in WORDS:
        is_needed = column == "direction" and not layout.columns & {"in_trunk", "out_trunk"}
        is_flag = WORDS[column].sql_type == "boolean"
        reader = Reader(lambda text: _word(column, text, is_needed), (pl.Boolean if is_flag else pl.String,))
    elif column == "time_zone":
        reader = Reader(_zone, (pl.String, pl.Int64))
    elif column in ("carrier", "end_office", "in_trunk", "out_trunk", "ocn"):
        reader = Reader(lambda text: _text(column, text))
    else:
        reader = Reader(lambda text: _text(column, text), learn=fast_path.text_spelling)
    meanings = dict(dict(options.values).get(column, ()))
    return _translating(reader, meanings) if meanings else reader


PLAIN_TEXT = Reader(lambda text: (text or None,), learn=fast_path.text_spelling)


def _translating(reader: Reader, meanings: Mapping[str, str]) -> Reader:
    """`meanings` has its keys in lower case. A text that it lacks stays as it is."""

    def read(text: str) -> Values | Fault:
        return reader.read(meanings.get(text.lower(), meanings.get(values.ANY_OTHER, text)))

    other = read("9" * 10)
    is_presence = values.ANY_OTHER in meanings and not any(re.match("[1-9].{9}", key) for key in meanings)
    if is_presence and other in ((True,), (False,)):
        return Reader(read, reader.types, lambda example: fast_path.filled_spelling(example, other == (True,)))
    return Reader(read, reader.types)


def _time_reader(column: str, time_format: str | None) -> Reader:
    """Gives microseconds since 1970, whether they are in UTC, and whether the seconds were written."""

    def read(text: str) -> Values | Fault:
        moment = times.read_time(text, time_format)
        if moment and FIRST_TIME.year - 1 <= moment.written.year <= LAST_TIME.year:
            instant = moment.written - dt.timedelta(minutes=moment.offset_minutes or 0)
            if FIRST_TIME <= instant < LAST_TIME:
                count = (instant - times.EPOCH) // dt.timedelta(microseconds=1)
                return count, moment.offset_minutes is not None, moment.has_seconds
        if column == "started_at" and text:
            return faults.unread_start(text, time_format)
        if _NO_TIME.fullmatch(text):
            return None, None, None
        return faults.NO_END if column == "ended_at" else faults.NO_ANSWER_TIME

    return Reader(
        read, (pl.Int64, pl.Boolean, pl.Boolean), lambda example: fast_path.time_spelling(example, time_format)
    )


def _duration_reader(column: str, layout: Layout) -> Reader:
    unit, mark = layout.options.duration_unit or "seconds", layout.decimal_mark
    is_spelled = layout.format.duration_spelling and column == "duration_seconds" and not layout.is_chosen(column)

    def read(text: str) -> Values | Fault:
        if not text:
            return (None,)
        if mark is None and "." in text and re.fullmatch(EITHER_WAY, text):
            return faults.EITHER_MARK
        count = values.read_milliseconds(values.count_of_tenths(text) if is_spelled else text, unit, mark)
        if count is None:
            return faults.NO_DURATION
        return (count,) if 0 <= count <= fast_path.LONGEST_CALL_MS else faults.LONG_DURATION

    return Reader(read, (pl.Int64,), None if is_spelled else lambda text: fast_path.duration_spelling(text, unit, mark))


def _text(column: str, text: str) -> Values | Fault:
    text = values.unguarded(text)
    if column in (*NUMBERS, "call_id"):
        if re.fullmatch(values.EXPONENT, text):
            return faults.lost_digits(column)
        if _NO_VALUE.fullmatch(text):
            return faults.no_value(column)
    return (text or None,) if column.endswith(("_id", "_leg", "_trunk", "_office")) else (values.whole(text) or None,)


def _number(column: str, text: str) -> Values | Fault:
    """Ten digits are far cheaper than text to store and to place."""
    if isinstance(read := _text(column, text), Fault):
        return read
    found = re.match(values.NORTH_AMERICAN, read[0] or "")
    return (int(found[1] + found[2] + found[3]), None) if found else (None, read[0])


def _channel(text: str) -> Values:
    leg = re.search(values.CHANNEL_SUFFIX, text)
    return leg[1] if leg else None, values.trunk_of(text) or None


def _word(column: str, text: str, is_needed: bool) -> Values | Fault:
    if not text:
        return faults.unknown_word(column) if is_needed else (None,)
    try:
        return (WORDS[column].parse(text),)
    except CellError:
        return faults.unknown_word(column)


def _zone(text: str) -> Values | Fault:
    zone = times.read_zone(text)
    if zone is None:
        return faults.NO_ZONE if text else (None, None)
    return (zone, None) if isinstance(zone, str) else (None, zone)
