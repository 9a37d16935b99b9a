"""Where the work that grows with the number of calls is done."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

from tollbook.intake.streaming import Job, Outcome, load_jobs
from tollbook.problems import counted
from tollbook.progress import Progress
from tollbook.sql import Connection
from tollbook.store.manifest import Manifest, Part
from tollbook.workspace import Workspace

Item = TypeVar("Item")
Result = TypeVar("Result")


class Engine:
    """This machine, with DuckDB."""

    def __init__(self, progress: Progress) -> None:
        self.progress = progress

    def map(self, function: Callable[[Item], Result], items: Sequence[Item]) -> Iterable[Result]:
        """For work that reads whole call files."""
        return map(function, items)

    def load(self, jobs: Sequence[Job], store: Path, work: Path) -> Outcome:
        self.progress.stage(f"Loading {counted(len(jobs), 'file')}", sum(job.file.size for job in jobs))
        return load_jobs(jobs, store, work, advance=self.progress.advance)

    def roll_up(self, warehouse: Connection, manifest: Manifest, parts: list[Part]) -> None:
        """May move pending days into `store.daily_usage`. Here they are left to the dbt build that follows."""


@contextmanager
def engine_named(name: str, workspace: Workspace, spark_section: Any, progress: Progress) -> Iterator[Engine]:
    if name == "duckdb":
        yield Engine(progress)
        return
    from tollbook.spark.engine import SparkEngine

    engine = SparkEngine(workspace, spark_section, progress)
    try:
        yield engine
    finally:
        engine.stop()
