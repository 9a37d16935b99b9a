"""Cuts files into batches and loads them side by side. It touches no manifest, so any process can run it."""

import os
import tempfile
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

from tollbook.intake.batches import Batch, Loaded, Span, load_batch
from tollbook.intake.call_files import CallFile
from tollbook.intake.layout import Layout, find_layout
from tollbook.intake.sources import Source
from tollbook.text.decoding import UnreadableError, line_blocks
from tollbook.text.headers import HEADER_SEARCH_LINES

BATCH_BYTES = 48 * 2**20
BATCH_FILES = 256
MOST_THREADS = 8


@dataclass(frozen=True)
class Job:
    load_id: int
    file: CallFile
    source: Source


@dataclass
class Outcome:
    loaded: Loaded = field(default_factory=Loaded)
    unreadable: dict[int, str] = field(default_factory=dict)
    """The cause, by load id."""


def load_jobs(
    jobs: Sequence[Job],
    store: Path,
    work: Path,
    threads: int | None = None,
    advance: Callable[[int], None] | None = None,
) -> Outcome:
    """Writes parts into `store`, by way of `work` on the same disk. `advance` is told the bytes read."""
    threads = threads or min(os.cpu_count() or 1, MOST_THREADS)
    outcome = Outcome()
    running: deque[Future[Loaded]] = deque()
    with tempfile.TemporaryDirectory(dir=work) as scratch, ThreadPoolExecutor(threads) as pool:
        for batch in _batches(jobs, Path(scratch), outcome.unreadable):
            running.append(pool.submit(load_batch, batch, store))
            if len(running) > threads:
                outcome.loaded.add(running.popleft().result())
            if advance:
                advance(batch.size)
        for future in running:
            outcome.loaded.add(future.result())
    return outcome


def _batches(jobs: Sequence[Job], scratch: Path, unreadable: dict[int, str]) -> Iterator[Batch]:
    paths = (scratch / f"{number}.csv" for number in count())
    batch: Batch | None = None
    for job in jobs:
        try:
            for layout, line, block in _record_blocks(job, scratch):
                if batch and (batch.layout != layout or batch.size >= BATCH_BYTES or len(batch.spans) >= BATCH_FILES):
                    yield batch
                    batch = None
                batch = batch or Batch(layout, next(paths))
                if not batch.spans or batch.spans[-1].load_id != job.load_id:
                    batch.spans.append(Span(job.load_id, batch.rows + 1, line.start))
                with batch.path.open("ab") as file:
                    file.write(block)
                batch.rows += len(line)
                batch.size += len(block)
        except UnreadableError as error:
            unreadable[job.load_id] = str(error)
    if batch:
        yield batch


def _record_blocks(job: Job, scratch: Path) -> Iterator[tuple[Layout, range, bytes]]:
    """The blocks below a file's header, each with its line numbers."""
    layout, next_line = None, 1
    with job.file.open(scratch) as stream:
        for block in line_blocks(stream):
            if layout is None and not block.isspace():
                first_lines = block.lstrip(b"\n").split(b"\n", HEADER_SEARCH_LINES)[:-1]
                layout, skipped = find_layout(job.source, [line.decode() for line in first_lines])
                skipped += len(block) - len(block.lstrip(b"\n"))
                block = block.split(b"\n", skipped)[-1]
                next_line += skipped
            lines = range(next_line, next_line + block.count(b"\n"))
            next_line = lines.stop
            if layout and block:
                yield layout, lines, block
