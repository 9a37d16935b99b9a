"""Where the work that grows with the number of calls is done."""

from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from tollbook.cores import usable_cores
from tollbook.inputs.settings import Settings
from tollbook.inputs.tables.company import threads_within
from tollbook.intake.streaming import MOST_THREADS, Job, Outcome, load_jobs
from tollbook.problems import counted
from tollbook.progress import Progress
from tollbook.store.manifest import DataFile, Manifest
from tollbook.warehouse.dbt import Dbt


class Engine:
    """This machine, with DuckDB."""

    def __init__(self, progress: Progress, settings: Settings) -> None:
        self.progress = progress
        self._threads = min(usable_cores(), MOST_THREADS, threads_within(settings.values["memory_limit"]))

    def spread(self, function: Callable[[Path], Any], paths: Sequence[Path]) -> Iterable[Any]:
        """For work that reads whole files of calls."""
        with ThreadPoolExecutor(self._threads) as pool:
            return list(pool.map(function, paths))

    def load(self, jobs: Sequence[Job], store: Path, work: Path) -> Outcome:
        self.progress.stage(f"Loading {counted(len(jobs), 'file')}", sum(job.file.size for job in jobs))
        return load_jobs(jobs, store, work, self._threads, self.progress.advance)

    def roll_up(self, dbt: Dbt, manifest: Manifest, data_files: list[DataFile]) -> None:
        """May move pending days into `store.daily_usage`. Here they are left to the dbt build that follows."""
