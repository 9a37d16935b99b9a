"""Counts the fields of every line in a block at once, so that a parser can be spared quotes and broken lines.

Each byte of the text is one bit here, 64 to a word.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from tollbook.text.decoding import ABSENT_BYTE

Numbers = NDArray[np.int64]
Flags = NDArray[np.bool_]
Words = NDArray[np.uint64]

_ONE = np.uint64(1)


@dataclass(frozen=True)
class Scan:
    text: bytes | memoryview
    """With `ABSENT_BYTE` in place of each delimiter between quotes."""
    ends: Numbers
    """The position of each line's line feed."""
    widths: Numbers
    """The fields of each line. With no delimiter, its length."""
    has_odd_quotes: Flags


def scan(text: bytes, delimiter: str) -> Scan:
    codes = np.frombuffer(text, np.uint8)
    ends = _positions(_bits(codes, "\n"))
    is_odd = np.zeros(len(ends), np.bool_)
    if not delimiter:
        return Scan(text, ends, np.diff(ends, prepend=-1) - 1, is_odd)
    delimiters, words, bits = _bits(codes, delimiter), ends >> 6, _ONE << (ends & 63).astype(np.uint64)
    masked: bytes | memoryview = text
    if b'"' in text:
        quotes = _bits(codes, '"')
        inside = _between(quotes)
        is_odd = np.diff(inside[words] & bits != 0, prepend=False)
        if is_odd.any():
            # A line's end closes its open quote, so that the next line is read alone.
            np.bitwise_or.at(quotes, words[is_odd], bits[is_odd])
            inside = _between(quotes)
        inside &= delimiters
        if inside.any():
            delimiters ^= inside
            changed = np.unpackbits(inside.view(np.uint8), count=len(codes), bitorder="little")
            changed *= ord(delimiter) ^ ord(ABSENT_BYTE)
            changed ^= codes
            masked = changed.data
    in_word_after = np.bitwise_count(delimiters[words] & ~(bits - _ONE))
    before = np.cumsum(np.bitwise_count(delimiters), dtype=np.int32)[words] - in_word_after
    return Scan(masked, ends, np.diff(before, prepend=0) + 1, is_odd)


def _bits(codes: NDArray[np.uint8], character: str) -> Words:
    packed = np.packbits(codes == ord(character), bitorder="little")
    return np.concatenate([packed, np.zeros(-len(packed) % 8, np.uint8)]).view("<u8")


def _positions(words: Words) -> Numbers:
    """Of the set bits, which are few."""
    groups = words.view(np.uint8)
    filled = np.flatnonzero(groups != 0)
    bits = np.flatnonzero(np.unpackbits(groups[filled], bitorder="little").view(np.bool_))
    return np.asarray(filled[bits >> 3] * 8 + (bits & 7))


def _between(quotes: Words) -> Words:
    """The bits that have an odd number of quotes at or before them."""
    inside = quotes.copy()
    for shift in (1, 2, 4, 8, 16, 32):
        inside ^= inside << np.uint64(shift)
    inside[1:] ^= -np.bitwise_xor.accumulate(inside[:-1] >> np.uint64(63))
    return inside
