"""Cuts files into batches and loads them side by side. It touches no manifest, so any process can run it."""

import shlex
import tempfile
from collections import Counter, deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

from tollbook.inputs.sources import Source
from tollbook.intake.batch_files import Batch
from tollbook.intake.batches import Loaded, load_batch, loading_database, release_memory
from tollbook.intake.blocks import Block, record_blocks
from tollbook.intake.layout import Layout, LayoutError, headings_known_to
from tollbook.intake.samples import sample_records
from tollbook.problems import Problem
from tollbook.store.call_files import CallFile, as_unreadable, is_still_there
from tollbook.store.versions import CHANGED, Measured
from tollbook.text.containers import opened
from tollbook.text.decoding import UnreadableError

BATCH_BYTES = 48 * 2**20
BATCH_ROWS = 1_000_000
BATCH_SPANS = 256
MOST_THREADS = 8
TRIAL_LINES = 10_000
TRIAL_FROM_BYTES = 64 * 2**20
TRIAL_FROM_LINES = 200_000


@dataclass(frozen=True)
class Job:
    load_id: int
    file: CallFile
    source: Source
    loaded_as: str | None = None
    """The name that the store keeps, where a file that has been moved is loaded again."""


@dataclass
class Outcome:
    loaded: Loaded = field(default_factory=Loaded)
    unreadable: dict[int, Problem] = field(default_factory=dict)
    """By load id."""


def load_jobs(
    jobs: Sequence[Job],
    store: Path,
    work: Path,
    threads: int = MOST_THREADS,
    advance: Callable[[int], None] | None = None,
) -> Outcome:
    """Writes parts into `store`, by way of `work` on the same disk. `advance` is told the bytes read."""
    outcome = Outcome()
    running: deque[Future[Loaded]] = deque()
    with (
        tempfile.TemporaryDirectory(dir=work) as scratch,
        loading_database(Path(scratch), threads) as database,
        ThreadPoolExecutor(threads) as pool,
    ):
        for batch in _batches(jobs, Path(scratch), outcome):
            running.append(pool.submit(load_batch, database, batch, store))
            if len(running) > threads:
                outcome.loaded.add(running.popleft().result())
            if advance:
                advance(batch.size)
        for future in running:
            outcome.loaded.add(future.result())
    release_memory()
    return outcome


def pointer_to_inspect(file: CallFile) -> str:
    name = file.name if file.member is None else file.name.removesuffix(f"/{file.member}")
    return f"`tollbook inspect {shlex.quote(f'cdrs/{name}')}` shows how it is read, and a source for it."


def _batches(jobs: Sequence[Job], scratch: Path, outcome: Outcome) -> Iterator[Batch]:
    paths = (scratch / f"{number}.csv" for number in count())
    filling: dict[Layout, Batch] = {}
    for job in jobs:
        try:
            for block in _blocks(job, scratch, outcome):
                if block.layout not in filling:
                    filling[block.layout] = Batch(block.layout, next(paths))
                batch = filling[block.layout]
                batch.append(job.load_id, block)
                if batch.size >= BATCH_BYTES or batch.rows >= BATCH_ROWS or len(batch.spans) >= BATCH_SPANS:
                    yield filling.pop(block.layout)
        except UnreadableError as error:
            pointer = f" {pointer_to_inspect(job.file)}" if isinstance(error, LayoutError) else ""
            problem = Problem(error.args[0] + pointer, f"cdrs/{job.file.name}", *error.args[1:])
            outcome.unreadable[job.load_id] = problem
            for batch in filling.values():
                batch.take_back(job.load_id)
    yield from (batch for batch in filling.values() if batch.rows)


def _blocks(job: Job, scratch: Path, outcome: Outcome) -> Iterator[Block]:
    file, is_unfinished = job.file, False
    if file.fault:
        raise UnreadableError(file.fault)
    with as_unreadable():
        with opened(file.path, file.member, headings_known_to(job.source), scratch) as content:
            measured = Measured(file, content)
            size = file.size * (10 if content.kind == "gzip" else 1)
            for number, block in enumerate(record_blocks(measured, job.source)):
                if number == 0 and (size >= TRIAL_FROM_BYTES or block.lines >= TRIAL_FROM_LINES):
                    _try_first_lines(block, scratch)
                is_unfinished = block.is_unfinished
                yield block
        if not is_still_there(file):
            raise UnreadableError(CHANGED)
    outcome.loaded.texts[job.load_id] = measured.text(is_unfinished)


def _try_first_lines(block: Block, scratch: Path) -> None:
    """Spares a large file in the wrong layout from being read to its end."""
    records = sample_records(block, TRIAL_LINES, scratch)
    if len(records) > TRIAL_LINES // 2 and all(record["fault"] for record in records):
        ((fault, _),) = Counter(record["fault"] for record in records).most_common(1)
        line = next(record["line"] for record in records if record["fault"] == fault)
        name = block.layout.source.format
        preface = f"None of its first {len(records):,} rows can be read in the {name} format, so it is not loaded."
        raise LayoutError(f"{fault.reason} {preface}", line, fault.column)
