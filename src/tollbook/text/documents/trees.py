"""What XML and JSON have in common: trees of named values, read a piece at a time."""

from collections.abc import Iterable
from typing import Any, NamedTuple
from urllib.parse import unquote

from tollbook.text.decoding import UnreadableError

MOST_DEPTH = 40
LARGEST_RECORD_CHARS = 2**20
TOO_DEEP = f"It is nested over {MOST_DEPTH} levels deep, which call records are not. Move it out of the folder."
TOO_LARGE = "It has a record or a value of over 1 MB. If that holds many calls, set `record` to the name of one."

OWN_TEXT = ""
"""The key of an element's text, beside its attributes."""

Path = tuple[str, ...]
Tree = Any
"""Text, a JSON constant, a dict of trees, or a list of the trees that share a name."""

_CONSTANTS = {None: "", True: "true", False: "false"}
_LABELS = ("role", "type", "side", "name", "key")


class Piece(NamedTuple):
    """A whole subtree. What is too large to hold, or is cut off, comes as the pieces inside it."""

    path: Path
    tree: Tree
    text: str = ""
    is_enclosed: bool = False
    is_listed: bool = False
    fault: str | None = None


class CutOffError(Exception):
    """The text ends inside a value. The argument is what there is of it."""


def gathered(pairs: list[tuple[str, Tree]]) -> dict[str, Tree]:
    """A name that repeats keeps all its values."""
    tree = dict(pairs)
    if len(tree) == len(pairs):
        return tree
    lists: dict[str, list[Tree]] = {}
    for name, value in pairs:
        lists.setdefault(name, []).extend(value if isinstance(value, list) else [value])
    return {name: values[0] if len(values) == 1 else values for name, values in lists.items()}


def is_freeswitch(names: Iterable[str]) -> bool:
    return "variables" in names and any(name in names for name in ("core-uuid", "channel_data", "callflow"))


def fields_of(record: dict[str, Tree]) -> dict[str, str]:
    if set(map(type, record.values())) == {str} and OWN_TEXT not in record:
        return record
    if is_freeswitch(record) and isinstance(variables := record["variables"], dict):
        for name, value in variables.items():
            if isinstance(value, str) and "%" in value:
                variables[name] = unquote(value)
    fields: dict[str, str] = {}
    _add_fields(fields, "", record, 1)
    return fields


def _add_fields(fields: dict[str, str], path: str, tree: Tree, depth: int) -> None:
    if depth > MOST_DEPTH:
        raise UnreadableError(TOO_DEEP)
    if isinstance(tree, dict):
        prefix = path and f"{path}/"
        for name, value in tree.items():
            inner = prefix + name if name else path or "text"
            if type(value) is str:
                fields[inner] = value
            else:
                _add_fields(fields, inner, value, depth + 1)
    elif isinstance(tree, list):
        for suffix, value in zip(_suffixes(tree), tree, strict=False):
            _add_fields(fields, path + suffix, value, depth + 1)
    else:
        fields[path] = tree if isinstance(tree, str) else _CONSTANTS[tree]


def _suffixes(members: list[Tree]) -> list[str]:
    """Members that say what they are, as a caller and a called party do, may come in any order."""
    for label in _LABELS:
        words = [member.get(label) if isinstance(member, dict) else None for member in members]
        if label in ("name", "key") and not all(isinstance(member, dict) and "value" in member for member in members):
            continue
        if all(isinstance(word, str) and word[:1].isalpha() for word in words) and len(set(words)) == len(words):
            return [f"[{word}]" for word in words]
    return ["", *(f"[{ordinal}]" for ordinal in range(2, len(members) + 1))]
