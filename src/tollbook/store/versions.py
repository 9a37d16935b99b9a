"""Tells when a loaded file is an earlier version of another: a log before it grew, however it was renamed or packed."""

import hashlib
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress

from tollbook.store.call_files import CallFile, as_unreadable, digest_of
from tollbook.store.manifest import Load, Text
from tollbook.text.containers import Content, opened
from tollbook.text.decoding import UnreadableError

HEAD_BYTES = 4096
CHANGED = "It was rewritten as it was read. Run again."


class Measured:
    """Reads a file's content for a load, and notes what `Text` it was."""

    def __init__(self, file: CallFile, content: Content, end: int | None = None) -> None:
        self._file, self._content, self._end = file, content, end or file.size
        self._head, self._size = b"", 0
        # Only gzip makes the text differ from the bytes that were fingerprinted.
        self._digest = hashlib.sha256() if content.kind == "gzip" else None

    def read(self, size: int, /) -> bytes:
        if self._content.kind == "plain":
            size = min(size, self._end - self._size)
        block = self._content.read(size)
        self._head += block[: HEAD_BYTES - len(self._head)]
        self._size += len(block)
        if self._digest:
            self._digest.update(block)
        return block

    def text(self, is_unfinished: bool) -> Text | None:
        if self._content.kind == "converted" or not self._size:
            return None
        fingerprint = self._digest.hexdigest() if self._digest else self._file.fingerprint
        return Text(self._size, fingerprint, _heads(self._head)[-1], is_unfinished)


def _heads(start: bytes) -> list[str]:
    """Of the first 1, 2, 4... bytes. A text's last is among those of every text that it begins."""
    return [hashlib.sha256(start[: 2**power]).hexdigest()[:16] for power in range(len(start).bit_length())]


class EarlierVersions:
    def __init__(self, loads: Iterable[Load]) -> None:
        self._by_head: defaultdict[str, list[tuple[Load, Text]]] = defaultdict(list)
        for load in loads:
            if load.text:
                self._by_head[load.text.head].append((load, load.text))

    def of(self, file: CallFile) -> Iterator[tuple[Load, bool]]:
        """The loads with whose text the file begins, each with whether it goes on in the middle of a line."""
        if not self._by_head:
            return
        with suppress(UnreadableError), as_unreadable():
            with opened(file.path, file.member, (), convert=False) as content:
                heads = _heads(content.read(HEAD_BYTES))
            for load, text in (pair for head in heads for pair in self._by_head.get(head, ())):
                if load.fingerprint != file.fingerprint:
                    with opened(file.path, file.member, (), convert=False) as content:
                        if digest_of(content, text.size) == text.fingerprint:
                            following = content.read(4).lstrip(b"\0")[:1]
                            yield load, text.is_unfinished and following not in (b"", b"\r", b"\n")
