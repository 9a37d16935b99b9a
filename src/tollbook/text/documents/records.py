"""Picks the records out of a document's pieces, and makes sure that none is left behind."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain, islice

from tollbook.text.decoding import UnreadableError
from tollbook.text.documents.entry import UNFINISHED, Entry
from tollbook.text.documents.outlines import (
    ANY_NAME,
    Outline,
    is_named_as_calls,
    is_row,
    named,
    record_path,
    several_kinds,
)
from tollbook.text.documents.trees import (
    MOST_DEPTH,
    TOO_DEEP,
    TOO_LARGE,
    CutOffError,
    Path,
    Piece,
    Tree,
    fields_of,
    is_freeswitch,
)
from tollbook.text.headers import column_name

CUT_OFF = "It ends before its last record does. If it is still being written, run again later; else fetch it again."
NOT_A_RECORD = "It is a single value, not a record with fields. Remove it, or set `record` in the source."
RECORD_NAME = "record_name"
"""The field that tells records apart, where they go by several names."""
PIECES_OUTLINED = 200

_HEADING = re.compile("head|foot|trail|summar|total|meta|quer|filter|param|pag")


def record_entries(pieces: Iterator[Piece], record: str | None, is_cut: bool, marks_lists: bool) -> Iterator[Entry]:
    ending: list[CutOffError] = []
    pieces = _until_cut(pieces, ending)
    if record:
        picker = _Picker([_steps(path) for path in record.split("|")], record)
    else:
        first = list(islice(pieces, PIECES_OUTLINED // 10))
        if not any(len(piece.text) > 10_000 or (not piece.is_enclosed and not piece.text) for piece in first):
            first += islice(pieces, PIECES_OUTLINED)
        picker = _Picker([record_path((piece for piece in first if not piece.fault), marks_lists)], None)
        pieces = chain(first, pieces)
    yield from picker.entries(pieces)
    if ending and not is_cut:
        if picker.is_in_document:
            raise UnreadableError(CUT_OFF)
        yield Entry(picker.count + 1, {}, " ".join(ending[0].args[0].split()), UNFINISHED, is_unfinished=True)
    elif picker.is_in_record and not ending:
        raise UnreadableError(TOO_LARGE)
    elif record and not picker.count and picker.passed_over is not None:
        found = "/".join(picker.passed_over) or "."
        raise UnreadableError(f"It has no '{record}', but has calls in '{found}'. Change `record` in its source.")


def _until_cut(pieces: Iterator[Piece], ending: list[CutOffError]) -> Iterator[Piece]:
    try:
        yield from pieces
    except CutOffError as cut:
        ending.append(cut)


def _steps(path: str) -> Path:
    steps = path.replace("[*]", "").replace("[]", "").strip().lstrip("$").split("/" if "/" in path else ".")
    return tuple(step.rpartition(":")[2] for step in steps if step not in ("", "."))


class _Picker:
    def __init__(self, paths: list[Path], record: str | None) -> None:
        self._paths, self._is_given = paths, record is not None
        self._adds_name = len(paths) > 1 or ANY_NAME in paths[0][-1:]
        self._record_depth = lru_cache(maxsize=1024)(self._depth_of_record)
        self._lists_seen: set[str] = set()
        self.count = 0
        self.is_in_record = self.is_in_document = False
        self.passed_over: Path | None = None

    def entries(self, pieces: Iterator[Piece]) -> Iterator[Entry]:
        for path, tree, text, is_enclosed, _, fault in pieces:
            depth = self._record_depth(path)
            if depth is not None and depth < len(path):
                # The record is too large, or it is cut off: the end of the file will tell.
                if path[depth:] == path[depth - 1 : depth]:
                    raise UnreadableError(f"Record {self.count + 1:,} is never closed. Close it, or remove it.")
                self.is_in_record = True
                continue
            if self.is_in_record:
                raise UnreadableError(TOO_LARGE)
            before = self.count
            if fault:
                self.count += 1
                yield Entry(self.count, {}, text, fault)
            elif depth is not None and type(tree) is dict:
                yield self._entry(path, tree, text)
            else:
                yield from self._entries_in(path, tree, 0)
            self.is_in_document = is_enclosed and (self.is_in_document or self.count > before)

    def _depth_of_record(self, path: Path) -> int | None:
        """How many steps of the path lead to a record. A name that the user gave may be at any depth."""
        for depth in range(len(path) + 1):
            for wanted in self._paths:
                start = depth - len(wanted)
                may_start = start == 0 or (start > 0 and self._is_given and bool(wanted))
                if may_start and all(map(_is_step, wanted, path[start:depth])):
                    return depth
        return None

    def _entries_in(self, path: Path, tree: Tree, depth: int) -> Iterator[Entry]:
        if depth > MOST_DEPTH:
            raise UnreadableError(TOO_DEEP)
        if isinstance(tree, list) and not is_row(tree):
            for member in tree:
                yield from self._entries_in(path, member, depth + 1)
        elif self._record_depth(path) is None:
            yield from self._entries_below(path, tree, depth)
        elif isinstance(tree, dict | list):
            yield self._entry(path, named(tree), "")
        elif tree:
            self.count += 1
            yield Entry(self.count, {}, str(tree), NOT_A_RECORD)

    def _entries_below(self, path: Path, tree: Tree, depth: int) -> Iterator[Entry]:
        if not isinstance(tree, dict):
            return
        before = self.count
        for name, value in tree.items():
            if isinstance(value, dict | list):
                yield from self._entries_in((*path, name), value, depth + 1)
        if self.count == before and not (self._is_given and (self.count or self.passed_over)):
            self._check_passed_over(path, tree)

    def _check_passed_over(self, path: Path, tree: dict[str, Tree]) -> None:
        if any(step in tree for wanted in self._paths for step in wanted[len(path) : len(path) + 1]):
            return  # The heading of a list that is empty.
        outline = Outline()
        outline.add(tree)
        if not outline.is_like_a_call(fewest_fields=2) or _HEADING.search(column_name("/".join(path[-1:]))):
            return
        if not self._is_given:
            raise several_kinds([self._paths[0], path])
        self.passed_over = path

    def _entry(self, path: Path, record: dict[str, Tree], text: str) -> Entry:
        self.count += 1
        fields = fields_of(record)
        if fields is not record and not is_freeswitch(record):
            self._check_holds_one(record)
        if self._adds_name and path:
            fields[RECORD_NAME] = path[-1]
        if not text or "\n" in text:
            text = " ".join(map("=".join, fields.items())).replace("\n", " ")
        return Entry(self.count, fields, text)

    def _check_holds_one(self, record: dict[str, Tree]) -> None:
        """A list of calls, taken for one record, would give only its first call."""
        for name, value in record.items():
            if type(value) is not list or name in self._lists_seen or (self._is_given and not is_named_as_calls(name)):
                continue
            self._lists_seen.add(name if len(self._lists_seen) < PIECES_OUTLINED else "")
            outline = Outline()
            outline.add(record)
            if outline.children[name].is_like_a_call() and not outline.is_like_a_call(through_lists=False):
                raise UnreadableError(f"Record {self.count:,} holds many calls. Set `record: {name}` in its source.")


def _is_step(wanted: str, name: str) -> bool:
    return wanted in (ANY_NAME, name) or column_name(wanted) == column_name(name)
