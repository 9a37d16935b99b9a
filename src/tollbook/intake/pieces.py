"""Cuts a large plain file into pieces that are loaded side by side, here or on Spark."""

import io
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np

from tollbook.files import Spread
from tollbook.intake.blocks import record_blocks
from tollbook.intake.jobs import Job
from tollbook.intake.layout import Layout, headings_known_to, with_preset
from tollbook.store.call_files import as_unreadable
from tollbook.text.containers import opened
from tollbook.text.decoding import LATER_BLOCK_BYTES, UnreadableError, wide_encoding
from tollbook.text.quoting import MOST_LINES

SEARCH_BYTES = 2**19


@dataclass(frozen=True)
class Piece:
    job: Job
    start: int = 0
    end: int | None = None
    """None for a whole file."""
    first_line: int = 1
    layout: Layout | None = None
    """That of the file's first records, which the piece before must still have at its end."""

    @property
    def size(self) -> int:
        return (self.end or self.job.file.size) - self.start


def pieces_of(job: Job, size: int, spread: Spread) -> list[Piece]:
    """A file that cannot be read stays whole, and its load says why."""
    count = job.file.size // size
    with suppress(UnreadableError), as_unreadable():
        if count > 1 and (layout := _layout_to_cut(job)):
            cuts = _cuts(job, [job.file.size * number // count for number in range(1, count)])
            spans = list(pairwise(sorted({0, *cuts, job.file.size})))
            counts = spread(_count_lines, [Piece(job, *span) for span in spans[:-1]])
            return [
                Piece(job, *span, line, layout) for span, line in zip(spans, accumulate(counts, initial=1), strict=True)
            ]
    return [Piece(job)]


def _layout_to_cut(job: Job) -> Layout | None:
    file, source = job.file, job.source
    if file.fault or file.member is not None or with_preset(source).fill_down:
        return None
    with opened(file.path, None, headings_known_to(source), convert=False) as content:
        start = content.read(LATER_BLOCK_BYTES)
    if content.kind != "plain" or start.startswith((b"PK", b"PAR1")) or wide_encoding(start):
        return None
    block = next(record_blocks(io.BytesIO(start), source, is_cut=True), None)
    return block.layout if block and block.layout.format.shape == "delimited" else None


def _cuts(job: Job, near: list[int]) -> Iterator[int]:
    """Each follows as many lines with paired quotes as a record may have, so it is inside no record."""
    with job.file.path.open("rb") as stream:
        for position in near:
            stream.seek(position)
            position, paired = position + len(stream.readline(SEARCH_BYTES)), 0
            for line in stream.read(max(0, min(SEARCH_BYTES, job.file.size - position))).split(b"\n")[:-1]:
                position, paired = position + len(line) + 1, 0 if line.count(b'"') % 2 else paired + 1
                if paired == MOST_LINES:
                    yield position
                    break


def _count_lines(piece: Piece) -> int:
    lines, block = 0, np.empty(2**18, np.uint8)
    with suppress(OSError), piece.job.file.path.open("rb", buffering=0) as stream:
        stream.seek(piece.start)
        for position in range(0, piece.size, len(block)):
            size = stream.readinto(block.data[: piece.size - position])
            lines += int(np.count_nonzero(block[:size] == ord("\n")))
    return lines
