"""Finds what is one record in a document, from an outline of its first pieces."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from tollbook.text.decoding import UnreadableError
from tollbook.text.documents.trees import MOST_DEPTH, TOO_DEEP, Path, Piece, Tree, is_freeswitch
from tollbook.text.headers import column_name

ANY_NAME = "*"

_TIME = re.compile(r"\d:\d\d|\d[-/.]\d\d?[-/.]\d|^1\d{9}(?:\d{3}|\d{6})?(?:\.\d+)?$|^20\d\d[01]\d[0-3]\d|Date\(")
_NUMBER = re.compile(r"(?<![\d.:-])(?:\+\d{8,15}|1?[-. (]*[2-9]\d\d[-. )]*\d{3}[-. ]?\d{4})(?![\d.-])")
_CALL_FIELD = re.compile(r"dur|billsec|sec(ond)?s|call(ing|ed|er|ee)|^(src|dst|ani|dnis)$")
_CALLS = re.compile(r"(.*_)?(call|cdr|record|row)s?(_?(data|details?|list|logs?|records?))?|data|items|results|entries")
_MEMBERS_SEEN = 200


@dataclass
class Outline:
    """All that was seen at one path."""

    children: dict[str, "Outline"] = field(default_factory=dict)
    count: int = 0
    is_list: bool = False
    is_time: bool = False
    is_call_field: bool = False

    def child(self, name: str) -> "Outline":
        if name not in self.children:
            self.children[name] = Outline(is_call_field=bool(_CALL_FIELD.search(column_name(name))))
        return self.children[name]

    def add(self, tree: Tree, depth: int = 0) -> None:
        if depth > MOST_DEPTH:
            raise UnreadableError(TOO_DEEP)
        if isinstance(tree, list) and not is_row(tree):
            self.is_list = True
            for member in tree[:_MEMBERS_SEEN]:
                self.add(member, depth + 1)
            return
        self.count += 1
        if isinstance(tree, dict | list):
            for name, value in named(tree).items():
                self.child(name).add(value, depth + 1)
        elif isinstance(tree, str) and self.count <= _MEMBERS_SEEN:
            self.is_time = self.is_time or bool(_TIME.search(tree[:100]))
            self.is_call_field = self.is_call_field or bool(_NUMBER.search(tree[:100]))

    def leaves(self, through_lists: bool) -> Iterator["Outline"]:
        for child in self.children.values():
            if not child.children:
                yield child
            elif through_lists or not child.is_list:
                yield from child.leaves(through_lists)

    def is_like_a_call(self, through_lists: bool = True, fewest_fields: int = 1) -> bool:
        """It has a time, and parties or a duration."""
        leaves = list(self.leaves(through_lists))
        return any(leaf.is_time for leaf in leaves) and sum(leaf.is_call_field for leaf in leaves) >= fewest_fields


def is_row(members: list[Tree]) -> bool:
    """A list of plain values is one record, with its fields by position."""
    return bool(members) and not any(isinstance(member, dict) for member in members) and type(members[0]) is not list


def named(tree: dict[str, Tree] | list[Tree]) -> dict[str, Tree]:
    return tree if isinstance(tree, dict) else {f"field_{position}": value for position, value in enumerate(tree, 1)}


def record_path(pieces: Iterable[Piece], marks_lists: bool) -> Path:
    """JSON marks its lists. In XML, a list of one looks like any other element."""
    root = Outline()
    for piece in pieces:
        node = root
        for name in piece.path:
            node = node.child(name)
        node.is_list |= piece.is_listed or (node.count > 0 and piece.is_enclosed)
        node.add(piece.tree)
    if marks_lists:
        return _descend(root, (), marks_lists)
    tops = [name for name, top in root.children.items() if top.is_like_a_call()] or list(root.children)
    if len(tops) > 1 and root.is_like_a_call():
        raise several_kinds([(name,) for name in tops])
    return _descend(root.children[tops[0]], (tops[0],), marks_lists) if tops else (ANY_NAME,)


def _descend(node: Outline, path: Path, marks_lists: bool) -> Path:
    if is_freeswitch(node.children):
        return path
    is_named = bool(path) and is_named_as_calls(path[-1])
    is_many = is_named and not node.is_list and path[-1].lower().endswith(("s", "list", "log"))
    is_one = not is_many and (is_named or node.is_list or node.count > 1)
    lists = dict(_lists_of_calls(node, path))
    calls = {(*path, name): child for name, child in node.children.items() if child.is_like_a_call()}
    if len(calls) > 1 and not is_one and _are_alike(list(calls.values())):
        if lists or len(calls) < len(node.children):
            raise several_kinds(list(calls))
        return (*path, ANY_NAME)
    if lists and node.is_like_a_call(through_lists=False, fewest_fields=3 if is_many else 2):
        # Either a call and its legs, or a heading with totals and then the calls.
        lists_named = {inner: lists[inner] for inner in lists if any(map(is_named_as_calls, inner[len(path) :]))}
        if is_one and not lists_named:
            return path
        if not lists_named or node.is_like_a_call(through_lists=False, fewest_fields=3):
            raise _one_or_many(path, next(iter(lists_named or lists)))
        lists = lists_named
    if len(lists) > 1:
        raise several_kinds(list(lists))
    for inner, found in lists.items():
        return _descend(found, inner, marks_lists)
    for name, child in node.children.items():
        is_lone_call = not marks_lists and not is_one and list(calls) == [(*path, name)]
        if is_lone_call and not (is_many or is_named_as_calls(name)):
            # The parties may be in one part of a call, and its times in another.
            is_lone_call = _call_fields(node) == _call_fields(child)
        if is_lone_call or (len(node.children) == 1 and child.children):
            return _descend(child, (*path, name), marks_lists)
    # With no sign of a call, the records are in a list that may be empty.
    for name, child in node.children.items():
        is_likely = is_named_as_calls(name) or (bool(child.children) and not node.is_like_a_call())
        if child.is_list and is_likely and not (is_one or calls or node.is_like_a_call(fewest_fields=3)):
            return (*path, name)
    return path


def _call_fields(node: Outline) -> int:
    return sum(leaf.is_call_field for leaf in node.leaves(through_lists=True))


def _lists_of_calls(node: Outline, path: Path) -> Iterator[tuple[Path, Outline]]:
    for name, child in node.children.items():
        if not child.is_list:
            yield from _lists_of_calls(child, (*path, name))
        elif child.is_like_a_call():
            yield (*path, name), child


@lru_cache(maxsize=1024)
def is_named_as_calls(name: str) -> bool:
    return bool(_CALLS.fullmatch(column_name(name)))


def _one_or_many(path: Path, inner: Path) -> UnreadableError:
    return UnreadableError(
        f"It could be one call, or each '{inner[-1]}' in it could be one. "
        f'Set `record: {"/".join(inner)}` in its source, or `record: "{"/".join(path) or "."}"` for one call.'
    )


def _are_alike(nodes: list[Outline]) -> bool:
    names = [set(node.children) for node in nodes]
    return all(2 * len(names[0] & others) > len(names[0] | others) for others in names)


def several_kinds(paths: list[Path]) -> UnreadableError:
    names = [re.sub(r"\d{5,}", ANY_NAME, "/".join(path)) or "." for path in paths[:5]]
    return UnreadableError(
        f"It has records like calls at {' and '.join(map(repr, names))}. "
        f'Set `record` in its source to the one that holds the calls, or to "{"|".join(names)}" for all.'
    )
