"""How a cell of each of our columns is read, and which spellings of it the fast path can learn."""

import datetime as dt
import re
from collections.abc import Mapping
from functools import partial

import polars as pl

from tollbook.inputs.cells import CellError
from tollbook.intake import fast_path, faults, times, values
from tollbook.intake.columns import Reader, Values
from tollbook.intake.formats import NUMBERS, Fault
from tollbook.intake.layout import Layout
from tollbook.intake.sources import WORDS
from tollbook.text.numbers import EITHER_WAY
from tollbook.text.spreadsheets import ERROR_VALUES, UNCALCULATED

FIRST_TIME, LAST_TIME = dt.datetime(1980, 1, 1), dt.datetime(2100, 1, 1)
_NO_TIME = re.compile(r"[-0:./ T]*|1970-01-01[ T]00:00:00.*")
_NO_VALUE = re.compile(f"{ERROR_VALUES}|{UNCALCULATED}")


def reader_of(column: str, layout: Layout, unit: str | None = None) -> Reader:
    options = layout.options
    if column.endswith("_at"):
        reader = _time_reader(column, options.time_format)
    elif column.endswith("_seconds"):
        reader = _duration_reader(column, layout, unit or options.duration_unit or "seconds")
    elif column in NUMBERS:
        reader = Reader(partial(_number, column), (pl.Int64, pl.String), fast_path.number_spelling)
    elif column.endswith("_channel"):
        reader = Reader(_channel, (pl.String, pl.Categorical), fast_path.channel_spelling)
    elif column in WORDS:
        is_needed = column == "direction" and not layout.columns & {"in_trunk", "out_trunk"}
        is_flag = WORDS[column].sql_type == "boolean"
        reader = Reader(lambda text: _word(column, text, is_needed), (pl.Boolean if is_flag else pl.Categorical,))
    elif column == "time_zone":
        reader = Reader(_zone, (pl.String, pl.Int64))
    elif column in ("carrier", "end_office", "in_trunk", "out_trunk", "ocn"):
        reader = Reader(partial(_text, column), (pl.Categorical,))
    else:
        reader = Reader(partial(_text, column), learn=fast_path.text_spelling)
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
        moment = times.read_time(text.strip('"'), time_format)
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


def _duration_reader(column: str, layout: Layout, unit: str) -> Reader:
    mark = layout.decimal_mark
    is_spelled = layout.format.duration_spelling and column == "duration_seconds" and not layout.is_chosen(column)

    def read(text: str) -> Values | Fault:
        if not (text := text.strip('"')):
            return (None,)
        if mark is None and "." in text and re.fullmatch(EITHER_WAY, text):
            return faults.EITHER_MARK
        count = values.read_milliseconds(values.count_of_tenths(text) if is_spelled else text, unit, mark)
        if count is None:
            return faults.NO_DURATION
        return (count,) if 0 <= count <= fast_path.LONGEST_CALL_MS else faults.LONG_DURATION

    if is_spelled or unit not in values.MILLISECONDS_IN:
        return Reader(read, (pl.Int64,))
    return Reader(read, (pl.Int64,), lambda text: fast_path.duration_spelling(text, unit, mark))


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
    found = re.match(values.NORTH_AMERICAN, (read[0] or "").strip('"'))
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
