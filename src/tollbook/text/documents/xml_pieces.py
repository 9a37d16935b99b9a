"""XML as pieces: one document, or many run together.

The text is parsed inside a root of our own, where XML allows no DTD. So no entity can be declared, and nothing is
ever fetched.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from tollbook.text.decoding import Readable, UnreadableError
from tollbook.text.documents.characters import BLANK, text_chunks
from tollbook.text.documents.trees import (
    LARGEST_RECORD_CHARS,
    MOST_DEPTH,
    OWN_TEXT,
    TOO_DEEP,
    TOO_LARGE,
    CutOffError,
    Path,
    Piece,
    Tree,
    gathered,
)

HAS_DTD = "It has a DTD, which can declare entities or refer to other files. Remove its <!DOCTYPE ...> declaration."
STRAY_TEXT = "This text is outside every XML element. Remove it."

_START = re.compile(r"<(?:\?xml|!--|!DOCTYPE|[^\W\d][\w:.-]*(?:\s+[\w:.-]+\s*=|\s*/>|\s*>\s*(?:<|$)))")
_PROLOG = re.compile(r"<(?:\?xml\s[^<>]*\?|!DOCTYPE\s+[\w:.-]+\s*)>")
_PAIR_TAG = re.compile(r"(?i)attr(ibute)?|avp|cell|col(umn)?|data|entry|f(ield)?|item|param(eter)?|prop(erty)?|var.*")


def is_xml(start: str) -> bool:
    return bool(_START.match(start.lstrip(BLANK)))


def xml_pieces(stream: Readable) -> Iterator[Piece]:
    document = _Document()
    rest, has_begun = "", False
    for chunk in text_chunks(stream):
        text = rest + chunk.replace("\ufeff", "")
        if not has_begun and text.strip(BLANK):
            has_begun = True
            if not text.lstrip(BLANK).startswith("<"):
                raise UnreadableError("It is not XML. Change the source's `format`, or its `files`.")
        # A declaration must be seen whole, to be taken out.
        end = text.rfind("<", -200)
        text, rest = (text, "") if end < 0 else (text[:end], text[end:])
        document.feed(text)
        yield from document.finished_pieces()
    document.feed(rest.rstrip(BLANK))
    yield from document.last_pieces()


class _Document:
    """Expat builds the tree, with no Python between them. Finished elements are then taken off it."""

    def __init__(self) -> None:
        self._builder = TreeBuilder()
        self._parser = parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.Parse("<file>")
        self._root = self._builder.start("file", {})
        parser.StartElementHandler = self._builder.start
        parser.EndElementHandler = self._builder.end
        parser.CharacterDataHandler = self._builder.data
        self._chars = self._chars_at_last_piece = 0
        self._first_seen: dict[Element, int] = {}

    def feed(self, text: str) -> None:
        text = _PROLOG.sub(lambda found: "\n" * found[0].count("\n"), text)
        if "<!DOCTYPE" in text or "<!ENTITY" in text:
            raise UnreadableError(HAS_DTD)
        self._chars += len(text)
        try:
            self._parser.Parse(text)
        except expat.ExpatError as error:
            cause = f"It is not well-formed XML: {expat.ErrorString(error.code)}. Fix that line, or export it again."
            raise UnreadableError(cause, error.lineno) from None

    def finished_pieces(self) -> Iterator[Piece]:
        """The last child at each level may be unfinished. It is left whole until it outgrows a record."""
        spine = self._spine()
        self._first_seen = {element: self._first_seen.get(element, self._chars) for element in spine}
        large = [element for element in spine[1:] if self._chars - self._first_seen[element] > LARGEST_RECORD_CHARS]
        if any(len(element) > 1 for element in (self._root, *large)):
            self._chars_at_last_piece = self._chars
        elif self._chars - self._chars_at_last_piece > 2 * LARGEST_RECORD_CHARS:
            raise UnreadableError(TOO_LARGE)
        return _take_pieces([self._root, *large])

    def last_pieces(self) -> Iterator[Piece]:
        try:
            self._parser.Parse("<end/>")
            is_between_tags = self._spine()[-1].tag == "end"
        except expat.ExpatError:
            is_between_tags = False
        if not is_between_tags:
            self._builder.start("end", {})
        # The mark is now the last child of the innermost element that was never closed.
        unclosed = self._spine()[:-1]
        yield from _take_pieces(unclosed)
        if len(unclosed) > 1 or not is_between_tags:
            raise CutOffError("".join(f"<{element.tag}>" for element in unclosed[1:]))

    def _spine(self) -> list[Element]:
        spine = [self._root]
        while len(spine[-1]):
            spine.append(spine[-1][-1])
            if len(spine) > MOST_DEPTH + 2:
                raise UnreadableError(TOO_DEEP)
        return spine


def _take_pieces(spine: list[Element]) -> Iterator[Piece]:
    path: Path = ()
    for depth, parent in enumerate(spine):
        if depth:
            path = (*path, _local(parent.tag))
        for element in parent[:-1]:
            name, tree = _named_tree(element, depth + 1)
            yield Piece((*path, name), tree, "", depth > 0)
            if not depth and element.tail and (stray := element.tail.strip(BLANK)):
                yield Piece((), None, stray, fault=STRAY_TEXT)
        del parent[:-1]


def _named_tree(element: Element, depth: int) -> tuple[str, Tree]:
    if depth > MOST_DEPTH:
        raise UnreadableError(TOO_DEEP)
    name = _local(element.tag)
    pairs: list[tuple[str, Tree]] = [
        (_local(key), value.strip()) for key, value in element.items() if not key.startswith(("xmlns", "xsi:"))
    ]
    if len(element):
        pairs += [
            _named_tree(child, depth + 1)
            if len(child) or child.keys()
            else (_local(child.tag), (child.text or "").strip())
            for child in element
        ]
    elif (text := (element.text or "").strip()) or not pairs:
        if not pairs:
            return name, text
        pairs.append((OWN_TEXT, text))
    tree = gathered(pairs)
    return (_PAIR_TAG.fullmatch(name) and _as_pair(tree)) or (name, tree)


def _as_pair(tree: dict[str, Tree]) -> tuple[str, Tree] | None:
    """`<field name="to">1</field>` and `<field name="to" value="1"/>` are both `<to>1</to>`."""
    parts = {key.lower(): value for key, value in tree.items()}
    name = parts.pop("name", None) or parts.pop("key", None)
    if isinstance(name, str) and parts.keys() <= {OWN_TEXT, "value", "type"}:
        return name, parts.get("value", parts.get(OWN_TEXT, ""))
    return None


@lru_cache(maxsize=4096)
def _local(name: str) -> str:
    return name.rpartition(":")[2] or name
