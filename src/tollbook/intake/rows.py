"""Splits one line alone, so that a broken row cannot swallow the next, and says what is wrong with its shape."""

import re
from typing import NamedTuple

from tollbook.intake import faults
from tollbook.intake.formats import Fault
from tollbook.intake.layout import Layout
from tollbook.intake.times import read_time
from tollbook.intake.values import NORTH_AMERICAN, cell
from tollbook.text.quoting import ways_to_split

_SQL_TYPE = (
    r"(?:N?VAR)?CHAR2?|(?:BIG|SMALL|TINY)?INT(?:EGER)?|UNIQUEIDENTIFIER|TEXT|STRING|DATE(?:TIME2?)?|TIME(?:STAMP)?"
)
_TYPE_OR_RULE = re.compile(
    rf"(?i)(?:{_SQL_TYPE}|DECIMAL|NUMERIC|NUMBER|FLOAT|DOUBLE|BOOL(?:EAN)?)(?:\([0-9, ]+\))?|[-=+ ]+"
)
_TOTAL = re.compile(r"(?i)(?:grand |sub-? ?)?totals?\b|\([0-9]+ rows?(?: affected)?\)$")
_TOTAL_LABEL = re.compile(r"(?i)\W*(?:[a-z]+ )?(?:sub-?)?totals?(?: (?:for|of|calls|minutes|seconds|duration)\b.*)?\W*")
NOTE = re.compile(
    r"(?i)\D{0,80}\b(?:times|time ?zone|timestamps|dates|durations)\b\D{1,80}(?:[-+][0-9:]{1,5}\D{0,40})?"
)
"""A line such as `All times are in UTC`."""


class Row(NamedTuple):
    cells: list[str]
    fault: Fault | None = None
    row_text: str | None = None
    """What tells a continuation row from the others of its call."""


def split_row(line: str, layout: Layout) -> Row:
    if not layout.delimiter:
        cells = [cell(line[first - 1 : last]) for _, (first, last) in layout.options.positions]
        is_short = len(line.encode()) < layout.fewest_fields
        return Row(cells, faults.short_line(layout.fewest_fields) if is_short else None)
    ways = [list(map(cell, fields)) for fields in ways_to_split(line, layout.delimiter)]
    if not ways:
        return Row(list(map(cell, line.split(layout.delimiter))), faults.OPEN_QUOTE)
    fewest, most = layout.fewest_fields, None if layout.is_ragged else len(layout.names)
    fitting = [cells for cells in ways if len(cells) >= fewest and not (most and any(cells[most:]))]
    if not fitting:
        return Row(ways[0], faults.wrong_width(fewest, most))
    usual = (cells for cells in fitting if len(cells) == layout.usual_fields and not layout.format.is_ragged)
    return Row(next(usual, fitting[0]))


def is_filler(cells: list[str], headings: tuple[str, ...]) -> bool:
    """A blank row, a rule, a row of SQL types, a total, a note, or the header again where files were joined."""
    filled = [text for text in cells if text]
    if all(map(_TYPE_OR_RULE.fullmatch, filled)):
        return True
    if is_dated_total(cells) or (len(filled) <= 2 and NOTE.fullmatch(" ".join(filled))):
        return True
    if _TOTAL.match(filled[0]):
        return not any(read_time(text) or re.fullmatch("[0-9]{10,}", text) for text in filled)
    header = "".join(headings).replace("_", "")
    return bool(header) and re.sub(r"[\W_]", "", "".join(cells[: len(headings)]).casefold()) == header


def is_dated_total(cells: list[str]) -> bool:
    """A total may have a time, as a call has, but it has no phone number."""
    has_label = "" in cells and any(map(_TOTAL_LABEL.fullmatch, cells))
    return has_label and not any(re.match(NORTH_AMERICAN, text) for text in cells)
