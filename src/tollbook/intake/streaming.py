"""Shares files out among tasks, which threads or Spark's workers run, and puts their outcomes together."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from pathlib import Path

from tollbook.files import Spread
from tollbook.intake.jobs import Job, Outcome
from tollbook.intake.pieces import Piece, pieces_of
from tollbook.intake.tasks import Ending, as_problem, load_task
from tollbook.store.call_files import as_unreadable, is_still_there
from tollbook.store.versions import CHANGED
from tollbook.text.decoding import UnreadableError

LEAST_TASK_BYTES = 8 * 2**20
MOST_TASK_BYTES = 256 * 2**20
TASKS_A_WORKER = 8


def load_jobs(
    jobs: Sequence[Job],
    store: Path,
    work: Path,
    spread: Spread = map,
    workers: int = 1,
    advance: Callable[[int], None] | None = None,
) -> Outcome:
    share = sum(job.file.size for job in jobs) // (workers * TASKS_A_WORKER)
    share = min(max(share, LEAST_TASK_BYTES), MOST_TASK_BYTES)
    run = partial(load_task, store=store, work=work, advance=advance)
    tasks = _share_out([piece for job in jobs for piece in pieces_of(job, share, spread)], share)
    whole, cut = Outcome(), defaultdict[Job, list[tuple[Piece, Outcome, Ending]]](list)
    for task, (outcome, ending) in zip(tasks, spread(run, tasks), strict=True):
        if task[0].end:
            cut[task[0].job].append((task[0], outcome, ending))
        else:
            whole.add(outcome)
    for job, parts in cut.items():
        whole.add(_joined(job, parts) or next(iter(spread(run, [[Piece(job)]])))[0])
    for job in jobs:
        try:
            with as_unreadable():
                if job.load_id not in whole.unreadable and not is_still_there(job.file):
                    raise UnreadableError(CHANGED)
        except UnreadableError as error:
            whole.unreadable[job.load_id] = as_problem(error, job)
    return whole


def _share_out(pieces: Sequence[Piece], share: int) -> list[list[Piece]]:
    """Neighbouring files stay together, so that a data file holds few days. A piece of a file is a task alone."""
    tasks: list[list[Piece]] = []
    size = share
    for piece in pieces:
        if size >= share or piece.end or tasks[-1][0].end:
            tasks.append([])
            size = 0
        tasks[-1].append(piece)
        size += piece.size
    return tasks


def _joined(job: Job, parts: list[tuple[Piece, Outcome, Ending]]) -> Outcome | None:
    """None if a piece did not begin as the one before ended, as after another header. The file is then read whole."""
    if parts[0][1].unreadable:
        return parts[0][1]
    for (_, _, ending), (piece, outcome, _) in pairwise(parts):
        if outcome.unreadable or (ending.layout, ending.line + 1) != (piece.layout, piece.first_line):
            return None
    whole = Outcome()
    for _, outcome, _ in parts:
        whole.add(outcome)
    if text := whole.texts[job.load_id]:
        whole.texts[job.load_id] = replace(text, size=job.file.size, is_unfinished=parts[-1][2].is_unfinished)
    return whole
