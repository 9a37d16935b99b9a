"""Draws batches of invoices, here or in several processes.

A worker is this module, run as a program: batches come pickled on its standard input, and digests leave on its standard
output. `multiprocessing` would instead fork DuckDB's threads, or run the caller's script again.
"""

import pickle
import subprocess
import sys
from collections import deque
from collections.abc import Iterable
from contextlib import ExitStack, suppress
from pathlib import Path

from tollbook.documents.content import Job

Digests = dict[str, dict[str, str]]
"""The SHA-256 of each file, by its stem and its ending."""

COMMAND = (sys.executable, "-P", "-m", "tollbook.documents.workers")


def draw_batches(batches: Iterable[list[Job]], folder: Path, processes: int) -> Digests:
    """Takes a batch only when there is a process for it, so that few lines are in memory at once."""
    digests: Digests = {}
    if processes < 2:
        for batch in batches:
            digests |= _draw(batch, folder)
        return digests
    with ExitStack() as stack:
        workers = deque(Worker(folder, stack) for _ in range(processes))
        for batch in batches:
            digests |= workers[0].finish()
            workers[0].begin(batch)
            workers.rotate()
        for worker in workers:
            digests |= worker.finish()
    return digests


def _draw(batch: list[Job], folder: Path) -> Digests:
    # This imports reportlab, which a run with nothing to draw does not wait for.
    from tollbook.documents.files import write_files

    return {job.stem: write_files(job, folder) for job in batch}


class Worker:
    def __init__(self, folder: Path, stack: ExitStack) -> None:
        self._folder = folder
        self._batch: list[Job] = []
        pipe = subprocess.PIPE
        self._process = subprocess.Popen(COMMAND, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL)
        stack.callback(self._stop)

    def begin(self, batch: list[Job]) -> None:
        assert self._process.stdin
        self._batch = batch
        with suppress(OSError):
            pickle.dump((batch, self._folder), self._process.stdin)
            self._process.stdin.flush()

    def finish(self) -> Digests:
        assert self._process.stdout
        batch, self._batch = self._batch, []
        if not batch:
            return {}
        try:
            return dict(pickle.load(self._process.stdout))
        except (EOFError, pickle.UnpicklingError):
            # The process is gone. Drawing here either does its work or raises its error, such as a full disk.
            self._process.kill()
            return _draw(batch, self._folder)

    def _stop(self) -> None:
        self._process.kill()
        with suppress(OSError), self._process:
            pass


def _serve() -> None:
    """Ends with its input, and so with the run that started it."""
    with suppress(EOFError):
        while True:
            pickle.dump(_draw(*pickle.load(sys.stdin.buffer)), sys.stdout.buffer)
            sys.stdout.buffer.flush()


if __name__ == "__main__":
    _serve()
