"""Types columns of text for the fast path. Each gives null for a value that is not in a usual spelling."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from tollbook.inputs.cells import NO, YES
from tollbook.intake.faults import EXPONENT

Column = Any
"""An Arrow array. The library has no type annotations."""

_DAY = "(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31"
_DATE = f"(?:19|20)(?:[0-9]{{2}}-(?:{_DAY})|(?:[2468][048]|[13579][26]|0[48])-02-29)"
_TIME = f"{_DATE}[ T](?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:[.][0-9]{{1,9}})?"
_OFFSET = "(?:Z|[+-](?:0[0-9]|1[0-4]):[0-5][0-9])"
_MOMENT = pa.timestamp("us")


def where(is_kept: Column, column: Column) -> Column:
    return pc.if_else(is_kept, column, None)


def _matching(text: Column, pattern: str) -> Column:
    """Arrow's casts fail a whole column for one value, so they are given only what they can read."""
    return where(_matches(text, pattern), text)


def _matches(text: Column, pattern: str) -> Column:
    """Arrow would try the pattern on every null too."""
    is_there = text.is_valid()
    return pc.replace_with_mask(is_there, is_there, pc.match_substring_regex(text.drop_null(), f"^(?:{pattern})$"))


def _is_between(column: Column, least: int, most: int) -> Column:
    return pc.and_(pc.greater_equal(column, least), pc.less_equal(column, most))


def each_distinct(text: Column, typed: Callable[[Column], Column]) -> Column:
    """For a column of few values, each of which is typed once. Texts stay a dictionary, which is quick to write."""
    encoded = text.dictionary_encode()
    meanings = typed(encoded.dictionary)
    if meanings.type != pa.string():
        return meanings.take(encoded.indices)
    meanings = meanings.dictionary_encode()
    return pa.DictionaryArray.from_arrays(meanings.indices.take(encoded.indices), meanings.dictionary, safe=False)


def times(text: Column) -> tuple[Column, Column]:
    """Those with no offset as they are written, and those with one in UTC."""
    lengths, none = pc.min_max(pc.binary_length(text)).as_py(), pa.nulls(len(text), _MOMENT)
    # At these lengths the cast takes one spelling alone, so no pattern is needed.
    with suppress(pa.ArrowInvalid):
        if lengths == {"min": 19, "max": 19}:
            return text.cast(_MOMENT), none
        if lengths == {"min": 20, "max": 20}:
            return none, text.cast(pa.timestamp("us", "UTC")).cast(_MOMENT)
    local = _matching(text, _TIME).cast(pa.timestamp("ns"))
    in_utc = _matching(where(local.is_null(), text), _TIME + _OFFSET).cast(pa.timestamp("ns", "UTC"))
    return local.cast(_MOMENT, safe=False), in_utc.cast(_MOMENT, safe=False)


def milliseconds(text: Column) -> Column:
    seconds = _matching(text, "[0-9]{1,9}(?:[.][0-9]{1,18})?").cast(pa.decimal128(28, 18))
    rounded = pc.round(seconds, 3, "half_up").cast(pa.decimal128(13, 3))
    return pc.multiply(rounded, pa.scalar(1000, pa.decimal128(4))).cast(pa.int64())


def one_of(text: Column, names: tuple[str, ...]) -> Column:
    return where(pc.is_in(text, pa.array(names, pa.string())), text)


def yes_no(text: Column) -> Column:
    word = one_of(pc.ascii_lower(text), (*YES, *NO))
    return where(word.is_valid(), one_of(word, YES).is_valid())


def code(text: Column) -> Column:
    """One that needs no trimming, and shows no mark of a spreadsheet."""
    return where(pc.invert(pc.match_substring_regex(text, "^[ \"='#]|(?: |[.]0)$")), text)


def numbers(text: Column) -> tuple[Column, Column]:
    """The ten digits of North American numbers, which are far cheaper to store and to place, and the others' text."""
    length, bare = pc.binary_length(text), pc.ascii_ltrim(text, "+")
    is_short = pc.and_(pc.less_equal(length, 12), pc.less_equal(pc.binary_length(bare), 11))
    number = where(pc.and_(is_short, pc.ascii_is_decimal(bare)), bare).cast(pa.int64())
    is_national = pc.and_(pc.equal(length, 10), pc.greater_equal(number, 2 * 10**9))
    after_one = where(_is_between(number, 12 * 10**9, 20 * 10**9 - 1), pc.subtract(number, 10**10))
    digits = pc.if_else(is_national, number, after_one)
    return digits, _matching(where(digits.is_null(), text), "[+(<A-Za-z].*[0-9A-Za-z>]|[0-9][-0-9 ]*[0-9]")


def call_id(text: Column) -> Column:
    is_word = pc.and_(pc.greater_equal(text, "A"), pc.invert(pc.ends_with(text, " ")))
    if pc.all(is_word).as_py():
        return text
    other = where(pc.invert(is_word), text)
    return where(pc.or_(is_word, pc.and_not(_matches(other, "[0-9][!-~]*"), _matches(other, EXPONENT))), text)
