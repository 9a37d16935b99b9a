"""Quotes in delimited text, as programs write them: doubled, undoubled, around line breaks or around a whole line."""

import re
from collections.abc import Iterator, Sequence
from functools import cache

MOST_LINES = 50
_WHOLE_LINE = re.compile(rb'^"((?:[^"\n]++|"")*+)"[,;]*$', re.MULTILINE)


@cache
def _field_patterns(delimiter: str) -> list[re.Pattern[str]]:
    mark = re.escape(delimiter)
    bare = f' *+(?:[^"{mark}][^{mark}]*+)?'
    paired, doubled, undoubled = f'(?:"[^"]*+"|[^"{mark}]++)*+', ' *+"(?:[^"]++|"")*+" *', ' *+".*?" *'
    return [re.compile(f"({field}){mark}") for field in (paired, f"{doubled}|{bare}", f"{undoubled}|{bare}")]


def undoubled_fields(line: str, delimiter: str) -> list[str] | None:
    """Only of a line with a delimiter between undoubled quotes, as in `""Doe, J" <100>"`, which others split there."""
    if line.count('"') < 4 or not _split_name(delimiter).search(line):
        return None
    _, doubled, undoubled = _field_patterns(delimiter)
    return None if line.count('"') % 2 or _split(line + delimiter, doubled) else _split(line + delimiter, undoubled)


@cache
def _split_name(delimiter: str) -> re.Pattern[str]:
    mark = re.escape(delimiter)
    text = f'[^"{mark}]'
    return re.compile(f'(?:^|{mark}) *+"{text}*+"{text}++{mark}[^"]*+(?<![ {mark}])"{text}*+" *+(?:{mark}|$)')


def ways_to_split(line: str, delimiter: str) -> Iterator[list[str]]:
    """The line's fields, still in their quotes, by each reading of those quotes, the likeliest first."""
    if '"' not in line:
        yield line.split(delimiter)
        return
    if fields := undoubled_fields(line, delimiter):
        yield fields
        return
    # With an odd number of quotes, the loosest reading would let an open one swallow fields.
    for pattern in _field_patterns(delimiter)[: 2 if line.count('"') % 2 else 3]:
        if fields := _split(line + delimiter, pattern):
            yield fields


def _split(line: str, field: re.Pattern[str]) -> list[str] | None:
    fields, position = [], 0
    while found := field.match(line, position):
        fields.append(found[1])
        position = found.end()
    return fields if position == len(line) else None


def are_lines_quoted(lines: Sequence[str]) -> bool:
    """A spreadsheet that took each line for one cell saves it so."""
    whole = (_WHOLE_LINE.fullmatch(line.encode()) for line in lines[:MOST_LINES])
    return sum(len(re.findall(b"[,;|\t]", line[1])) > 2 for line in whole if line) * 2 >= len(lines[:MOST_LINES])


def unquoted_lines(block: bytes) -> bytes:
    return _WHOLE_LINE.sub(lambda line: line[1].replace(b'""', b'"'), block)


def joined_records(block: bytes, odd: list[int], delimiter: str, width: int, is_last: bool) -> tuple[bytes, bytes]:
    """Puts a record whose quoted field has line breaks on one line. `odd` lists the lines with an odd number of quotes.

    Gives the block with blank lines in place of those joined, and an end of it that must wait for the next block.
    """
    lines, mark, joined_to = block.split(b"\n"), delimiter.encode(), -1
    for first, last in zip(odd, [*odd[1:], None], strict=True):
        if first <= joined_to:
            continue
        if last is None:
            if not is_last and len(lines) - first <= MOST_LINES:
                return b"\n".join([*lines[:first], b""]), b"\n".join(lines[first:])
            break
        pieces = lines[first : last + 1] if last - first < MOST_LINES else []
        # Two stray quotes must not swallow the rows between them.
        if pieces and sum(piece.count(mark) >= width - 1 for piece in pieces) <= 1:
            record = b" ".join(pieces)
            if _split(record.decode() + delimiter, _field_patterns(delimiter)[1]):
                lines[first : last + 1] = [record, *[b""] * (last - first)]
                joined_to = last
    return b"\n".join(lines) if joined_to >= 0 else block, b""
