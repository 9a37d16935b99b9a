"""Loads some files, or a piece of one, from start to end. It touches no manifest, so any process can run it."""

import tempfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO

import numpy as np

from tollbook.intake.batches import Batch
from tollbook.intake.blocks import Block, LineReader, record_blocks
from tollbook.intake.data_files import Writer
from tollbook.intake.jobs import Job, Outcome, pointer_to_inspect
from tollbook.intake.layout import Layout, LayoutError, headings_known_to
from tollbook.intake.pieces import Piece
from tollbook.intake.records import Records
from tollbook.problems import Problem
from tollbook.store.call_files import as_unreadable
from tollbook.store.versions import Measured
from tollbook.text.containers import opened
from tollbook.text.decoding import UnreadableError, blocks_as_ended

BATCH_BYTES = 30 * 2**20
BATCH_ROWS = 240_000
MOST_SPLIT_ROWS = 20_000
TRIAL_LINES = 10_000


@dataclass
class Ending:
    """Where a piece ended."""

    layout: Layout | None = None
    line: int = 0
    is_unfinished: bool = False


def load_task(
    pieces: Sequence[Piece], store: Path, work: Path, advance: Callable[[int], None] | None = None
) -> tuple[Outcome, Ending]:
    """Writes data files into `store`, by way of `work` on the same disk. `advance` is told the bytes read."""
    outcome, ending = Outcome(), Ending()
    with tempfile.TemporaryDirectory(dir=work) as scratch:
        writer = Writer(store, Path(scratch), outcome)
        for batch in _batches(_blocks(pieces, Path(scratch), outcome, ending, advance)):
            records = Records(batch)
            _try_first_lines(records, pieces, outcome)
            writer.add(records)
        writer.finish()
    return outcome, ending


def _try_first_lines(records: Records, pieces: Sequence[Piece], outcome: Outcome) -> None:
    """Spares a large file in the wrong layout from being read to its end."""
    batch, verdicts, load_id = records.batch, records.verdicts, int(records.batch.load_ids[-1])
    rows = np.flatnonzero((batch.load_ids == load_id) & ~verdicts.is_filler)
    if len(rows) >= TRIAL_LINES and not outcome.records_read[load_id] and verdicts.fault_of[rows].min() >= 0:
        job = next(piece.job for piece in pieces if piece.job.load_id == load_id)
        commonest = np.bincount(verdicts.fault_of[rows]).argmax()
        line, fault = int(batch.lines[rows[verdicts.fault_of[rows] == commonest][0]]), verdicts.faults[commonest]
        preface = f"None of its first {TRIAL_LINES:,} rows can be read in the {job.source.format} format"
        error = LayoutError(f"{fault.reason} {preface}, so it is not loaded.", line, fault.column)
        outcome.unreadable[load_id] = as_problem(error, job)


def _batches(blocks: Iterator[tuple[int, Block]]) -> Iterator[Batch]:
    filling: dict[Layout, list[tuple[int, Block]]] = {}
    fullness = 0.0
    for load_id, block in blocks:
        filling.setdefault(block.layout, []).append((load_id, block))
        fullness += max(len(block.text) / BATCH_BYTES, len(block.lines) / BATCH_ROWS, len(block.rows) / MOST_SPLIT_ROWS)
        while fullness >= 1 and filling:
            yield Batch(filling.pop(next(iter(filling))))
        fullness *= bool(filling)
    yield from map(Batch, filling.values())


def _blocks(
    pieces: Sequence[Piece], scratch: Path, outcome: Outcome, ending: Ending, advance: Callable[[int], None] | None
) -> Iterator[tuple[int, Block]]:
    """The rows of a file that is then refused stay in the data files, where no load claims them."""
    for piece in pieces:
        job, told = piece.job, 0
        try:
            with as_unreadable():
                for block in _blocks_of(piece, scratch, outcome, ending):
                    yield job.load_id, block
                    if job.load_id in outcome.unreadable:
                        break
                    if advance:
                        advance(step := min(len(block.text), piece.size - told))
                        told += step
        except UnreadableError as error:
            outcome.unreadable[job.load_id] = as_problem(error, job)


def as_problem(error: UnreadableError, job: Job) -> Problem:
    pointer = f" {pointer_to_inspect(job.file)}" if isinstance(error, LayoutError) else ""
    return Problem(error.args[0] + pointer, f"cdrs/{job.file.name}", *error.args[1:])


def _blocks_of(piece: Piece, scratch: Path, outcome: Outcome, ending: Ending) -> Iterator[Block]:
    job, file = piece.job, piece.job.file
    if file.fault:
        raise UnreadableError(file.fault)
    ending.is_unfinished = False
    if piece.start and piece.layout:
        with file.path.open("rb") as stream:
            blocks = LineReader(piece.layout, piece.first_line).read(blocks_as_ended(_Span(stream, piece)))
            yield from _noted(blocks, ending)
        return
    with opened(file.path, file.member, headings_known_to(job.source), scratch) as content:
        measured = Measured(file, content, piece.end)
        yield from _noted(record_blocks(measured, job.source), ending)
    outcome.texts[job.load_id] = measured.text(ending.is_unfinished)


def _noted(blocks: Iterator[Block], ending: Ending) -> Iterator[Block]:
    for block in blocks:
        ending.layout, ending.line, ending.is_unfinished = block.layout, int(block.lines[-1]), block.is_unfinished
        yield block


class _Span:
    def __init__(self, stream: IO[bytes], piece: Piece) -> None:
        self._stream, self._end = stream, piece.start + piece.size
        stream.seek(piece.start)

    def read(self, size: int, /) -> bytes:
        return self._stream.read(min(size, self._end - self._stream.tell()))
