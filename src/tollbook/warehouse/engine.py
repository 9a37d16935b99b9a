"""Where the work that grows with the number of calls is done."""

from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor
from pathlib import Path
from typing import Any

from tollbook.cores import usable_cores
from tollbook.inputs.settings import Settings
from tollbook.inputs.tables.company import threads_within
from tollbook.intake.jobs import Job, Outcome
from tollbook.problems import counted
from tollbook.progress import Progress
from tollbook.store.manifest import DataFile, Manifest
from tollbook.warehouse.dbt import Dbt
from tollbook.warehouse.memory import reusing_freed_memory

MOST_THREADS = 8


class Engine:
    """This machine, with DuckDB."""

    def __init__(self, progress: Progress, settings: Settings) -> None:
        self.progress, self._is_stopping = progress, False
        # One more than the cores, because each often waits for the disk or for another's turn in Python.
        self._threads = min(usable_cores() + 1, MOST_THREADS, threads_within(settings.values["memory_limit"]))

    def spread(self, function: Callable[[Any], Any], items: Sequence[Any]) -> Iterable[Any]:
        """For work that reads files of calls."""
        with ThreadPoolExecutor(self._threads) as pool:
            try:
                return list(pool.map(function, items))
            except BaseException:
                self._is_stopping = True
                pool.shutdown(cancel_futures=True)
                raise

    def load(self, jobs: Sequence[Job], store: Path, work: Path) -> Outcome:
        self.progress.stage(f"Loading {counted(len(jobs), 'file')}", sum(job.file.size for job in jobs))
        # Imported late: a run with no file to load would not win back the time that importing Polars takes.
        from tollbook.intake.streaming import load_jobs

        with reusing_freed_memory():
            return load_jobs(jobs, store, work, self.spread, self._threads, self._advance)

    def _advance(self, size: int) -> None:
        """After an interrupt or a fault, a task does not read its file to the end."""
        if self._is_stopping:
            raise CancelledError
        self.progress.advance(size)

    def roll_up(self, dbt: Dbt, manifest: Manifest, data_files: list[DataFile]) -> None:
        """May move pending days into `store.daily_usage`. Here they are left to the dbt build that follows."""
