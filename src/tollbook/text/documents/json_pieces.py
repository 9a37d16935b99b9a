"""JSON as pieces: one document, a value a line, or values run together. Numbers stay as they were written."""

import json
import re
from collections.abc import Iterator

from tollbook.text.decoding import Readable, UnreadableError
from tollbook.text.documents.characters import BLANK, CHUNK_BYTES, text_chunks
from tollbook.text.documents.trees import (
    LARGEST_RECORD_CHARS,
    MOST_DEPTH,
    TOO_DEEP,
    TOO_LARGE,
    CutOffError,
    Path,
    Piece,
    Tree,
    gathered,
)

BAD_LINE = "The line is not valid JSON. Fix it, or remove it."
NOT_VALID = "It is not valid JSON. Fix that line, or export it again."

_DECODER = json.JSONDecoder(
    object_pairs_hook=gathered, parse_float=str, parse_int=str, parse_constant=str, strict=False
)
_START = re.compile(r'(?:\[\s*)*\{\s*["}]|\[\s*(?:\[|\]\s*$)')
_WHOLE_LINE = re.compile(r'(?:[^{\[,;|\t"][^{,;|\t"]{0,200})?\{\s*".*\}\s*')
_GAP = re.compile(f"[{BLANK},]*")
_ROW = re.compile(r"\[\s*[^\s\[\]{]")
_CUT_TOKEN = re.compile(r'(?:"(?:[^"\\]|\\.)*+\\?|[\w.+-]*)\s*', re.DOTALL)


def is_json(start: str) -> bool:
    return bool(_START.match(start.lstrip(BLANK))) or _has_a_value_a_line(start)


def _has_a_value_a_line(start: str) -> bool:
    """A logger may put its own words before each value."""
    lines = [line for line in start[:CHUNK_BYTES].split("\n")[:-1] if line.strip(BLANK)][:50]
    if not lines or lines[0].rstrip().endswith(("[", "{", ",")) or (_START.match(lines[0]) and lines[0][0] == "["):
        return False
    return 2 * sum(bool(_WHOLE_LINE.fullmatch(line)) for line in lines) >= len(lines)


def json_pieces(stream: Readable) -> Iterator[Piece]:
    return _Reader(text_chunks(stream)).pieces()


def _decoded(text: str, start: int) -> tuple[Tree, int]:
    try:
        tree, end = _DECODER.raw_decode(text, start)
        if text.find("\\u", start, end) >= 0:
            # Half of a surrogate pair could not be stored.
            tree = json.loads(json.dumps(tree, ensure_ascii=False).encode(errors="replace"))
    except RecursionError:
        raise UnreadableError(TOO_DEEP) from None
    return tree, end


def _line_pieces(line: str) -> list[Piece]:
    pieces, at = [], 0 if line[0] in "{[" and _START.match(line) else line.find("{")
    try:
        while 0 <= at < len(line):
            tree, end = _decoded(line, at)
            pieces.append(Piece((), tree, line[at:end]))
            at = end if end == len(line) else len(line) - len(line[end:].lstrip(BLANK + ","))
    except ValueError:
        pieces.clear()
    return pieces or [Piece((), None, line, fault=BAD_LINE)]


class _Reader:
    """Holds a window of the text that reaches at least a record's size ahead."""

    def __init__(self, chunks: Iterator[str]) -> None:
        self._chunks = chunks
        self._text, self._at, self._lines_before, self._has_ended = "", 0, 0, False

    def pieces(self) -> Iterator[Piece]:
        self._next_char()
        by_line = _has_a_value_a_line(self._text)
        while char := self._next_char():
            if by_line and (end := self._text.find("\n", self._at, self._at + LARGEST_RECORD_CHARS)) >= 0:
                line, self._at = self._text[self._at : end].rstrip(), end + 1
                yield from _line_pieces(line or char)
            elif by_line and self._has_ended and len(self._text) - self._at <= LARGEST_RECORD_CHARS:
                line, self._at = self._text[self._at :].rstrip(BLANK), len(self._text)
                if (last := _line_pieces(line))[0].fault:
                    raise CutOffError(line)
                yield from last
            elif char in "{[":
                yield from self._value((), 0, is_listed=False)
            else:
                raise self._invalid()

    def _next_char(self) -> str:
        """Commas count as blanks, so a missing or a trailing one does no harm."""
        while True:
            if not self._has_ended and len(self._text) - self._at < LARGEST_RECORD_CHARS:
                self._read_on()
            gap = _GAP.match(self._text, self._at)
            self._at = gap.end() if gap else self._at
            if self._has_ended or len(self._text) - self._at >= LARGEST_RECORD_CHARS:
                return self._text[self._at : self._at + 1]

    def _read_on(self) -> None:
        self._lines_before += self._text.count("\n", 0, self._at)
        parts = [self._text[self._at :]]
        while sum(map(len, parts)) < 1.5 * LARGEST_RECORD_CHARS and not self._has_ended:
            chunk = next(self._chunks, None)
            self._has_ended = chunk is None
            parts.append(chunk or "")
        self._text, self._at = "".join(parts), 0

    def _value(self, path: Path, depth: int, is_listed: bool) -> Iterator[Piece]:
        if depth > MOST_DEPTH:
            raise UnreadableError(TOO_DEEP)
        char, start = self._text[self._at], self._at
        if char != "[" or _ROW.match(self._text, start):
            try:
                tree, self._at = _decoded(self._text, start)
            except ValueError:
                if char not in "{[":
                    raise self._invalid() from None
            else:
                yield Piece(path, tree, self._text[start : self._at], depth > 0, is_listed)
                return
        self._at += 1
        while (ahead := self._next_char()) != ("]" if char == "[" else "}"):
            if not ahead:
                raise CutOffError(self._text[start:][:1000] if self._text[start : start + 1] == char else char)
            yield from self._value(path if char == "[" else (*path, self._key()), depth + 1, char == "[")
        self._at += 1

    def _key(self) -> str:
        if self._text[self._at] != '"':
            raise self._invalid()
        try:
            key, self._at = _decoded(self._text, self._at)
        except ValueError:
            raise self._invalid() from None
        if self._next_char() != ":":
            raise self._invalid()
        self._at += 1
        if not self._next_char():
            raise self._invalid()
        return str(key)

    def _invalid(self) -> Exception:
        if not _CUT_TOKEN.fullmatch(self._text, self._at):
            return UnreadableError(NOT_VALID, self._lines_before + self._text.count("\n", 0, self._at) + 1)
        return CutOffError(self._text[self._at :][:1000]) if self._has_ended else UnreadableError(TOO_LARGE)
