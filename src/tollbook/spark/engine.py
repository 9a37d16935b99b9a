"""The engine of `--engine spark`. The driver sees lists of files and daily totals, and never a call."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from tollbook.files import empty_folder
from tollbook.inputs.settings import Settings
from tollbook.intake.jobs import Job, Outcome
from tollbook.intake.streaming import load_jobs
from tollbook.problems import RefusalError, counted
from tollbook.progress import Progress
from tollbook.spark.session import check_installed, spark_settings, start_session
from tollbook.sql import Connection, literal, parquet_rows
from tollbook.store import schema
from tollbook.store.manifest import DataFile, Manifest
from tollbook.warehouse.build import BUILD, open_warehouse, refuse_failures
from tollbook.warehouse.dbt import Dbt, run_on_spark
from tollbook.warehouse.engine import Engine
from tollbook.warehouse.graph import ROLL_UP
from tollbook.workspace import Workspace

MOST_TASKS_A_CORE = 8
SPARK_TYPES = {"varchar": "string", "timestamp": "timestamp_ntz"}


class SparkEngine(Engine):
    """The session starts on first use, so a run with no file to read needs none."""

    def __init__(self, workspace: Workspace, settings: Settings, progress: Progress) -> None:
        super().__init__(progress, settings)
        self._settings = spark_settings(settings.sections["spark"])
        check_installed()
        if re.search(r"[][{}*?\\]", str(workspace.root)):
            raise RefusalError(f"Spark takes [ ] {{ }} * ? and \\ in a path for a pattern. Rename {workspace.root}.")
        self._workspace, self._values = workspace, settings.values
        self._folder = workspace.work / "spark"
        self._session: Any = None

    def stop(self) -> None:
        if self._session:
            self._session.stop()

    def spread(self, function: Callable[[Any], Any], items: Sequence[Any]) -> Iterable[Any]:
        if not items:
            return []
        with self._spark() as spark:
            tasks = min(len(items), spark.sparkContext.defaultParallelism * MOST_TASKS_A_CORE)
            return list(spark.sparkContext.parallelize(items, tasks).map(function).collect())

    def load(self, jobs: Sequence[Job], store: Path, work: Path) -> Outcome:
        with self._spark() as spark:
            self.progress.stage(f"Loading {counted(len(jobs), 'file')} on Spark")
            return load_jobs(jobs, store, work, self.spread, spark.sparkContext.defaultParallelism)

    def roll_up(self, dbt: Dbt, manifest: Manifest, data_files: list[DataFile]) -> None:
        if not data_files:
            return
        models = dbt.graph.per_call_models()
        # DuckDB builds the small tables that they read beside the calls.
        lookups = {parent for model in models for parent in dbt.graph.nodes[model].parents} - models - {"store.calls"}
        selection = [f"+{name}" for name in sorted(lookups)]
        refuse_failures(dbt.invoke([*BUILD, "--select", *selection], "Building the lookup tables", self.progress))
        with open_warehouse(self._workspace, self._values) as warehouse, self._spark() as spark:
            self.progress.stage("Rolling the calls up on Spark")
            self._share_tables(spark, warehouse, [dbt.graph.nodes[name].relation for name in lookups])
            _share_calls(spark, manifest, data_files)
            run_on_spark(self._workspace, models)
            rolled_up = sorted((self._folder / "tables" / "calls.db" / ROLL_UP).glob("*.parquet"))
            warehouse.execute(f"insert into store.daily_usage {parquet_rows(rolled_up, schema.DAILY_USAGE)}")
            warehouse.execute("delete from store.pending_days")
            warehouse.execute(f"create or replace view store.calls as {parquet_rows([], schema.CALLS)}")

    @contextmanager
    def _spark(self) -> Iterator[Any]:
        from py4j.protocol import Py4JError  # type: ignore[import-untyped]
        from pyspark.errors import PySparkException

        log = self._workspace.work / "spark.log"
        try:
            if self._session is None:
                self.progress.stage("Starting Spark")
                self._session = start_session(self._settings, empty_folder(self._folder), log)
            yield self._session
        except (Py4JError, PySparkException) as error:
            causes = re.findall(r"^[\w.: ]*(?:Error|Exception): (.+)$", str(error), re.MULTILINE) or [str(error)]
            raise RefusalError(
                f"Spark failed: {causes[-1][:300].rstrip('.')}. Check `spark` in tollbook.yml, and that each worker "
                f"has Tollbook and sees the workspace at the same path. Its log is {log}."
            ) from None

    def _share_tables(self, spark: Any, warehouse: Connection, relations: list[str]) -> None:
        for name in [*relations, "store.loads"]:
            folder = empty_folder(self._folder / name)
            warehouse.execute(f"copy (from {name}) to {literal(folder / 'rows.parquet')}")
            spark.sql(f"create schema if not exists {name.partition('.')[0]}")
            spark.catalog.createTable(name, path=f"file:{folder}", source="parquet")


def _share_calls(spark: Any, manifest: Manifest, data_files: list[DataFile]) -> None:
    from pyspark.sql.types import StructType

    columns = ", ".join(f"{name} {SPARK_TYPES.get(kind, kind)}" for name, kind in schema.CALLS.items())
    folder = f"file:{manifest.folder / 'calls'}"
    spark.catalog.createTable("store.all_calls", path=folder, source="parquet", schema=StructType.fromDDL(columns))
    files = ", ".join(literal(manifest.path_of(data_file).name) for data_file in data_files)
    spark.sql(
        f"create view store.calls as select * from store.all_calls where _metadata.file_name in ({files}) "
        "and load_id in (select load_id from store.loads)"
    )
