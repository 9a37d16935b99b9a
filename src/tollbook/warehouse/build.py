"""Builds the marts in a fresh working database."""

import datetime as dt
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

from tollbook.inputs.spec import Inputs, Row
from tollbook.problems import Problem, RefusalError, counted
from tollbook.progress import Progress
from tollbook.quality.results import CheckResult, create_results_table
from tollbook.sql import Connection, connect, second_connection
from tollbook.store.ledger import Ledger
from tollbook.store.manifest import Manifest
from tollbook.store.usage import UsagePlan, plan_usage
from tollbook.warehouse.dbt import Dbt, NodeResult, spill_folder
from tollbook.warehouse.engine import Engine
from tollbook.warehouse.graph import ROLL_UP
from tollbook.warehouse.ledger_sources import add_ledger
from tollbook.warehouse.memory import DUCKDB_RETURNS_MEMORY, return_freed_memory
from tollbook.warehouse.sources import add_calls, add_inputs, add_stored_rows, reference_fingerprint
from tollbook.workspace import Workspace

BUILD = ("build", "--exclude-resource-type", "unit_test")
"""Unit tests check our SQL and not a user's data, so they belong to the test command."""
LARGE_BILL_LINES = 200_000
SMALL_WORKSPACE_ROWS = 50_000


def has_large_bills(inputs: Inputs) -> bool:
    return sum(map(len, inputs.packed.values())) > LARGE_BILL_LINES


def open_warehouse(workspace: Workspace, settings: Row) -> Connection:
    spill = str(spill_folder(workspace, settings))
    return connect(
        workspace.warehouse, memory_limit=settings["memory_limit"], temp_directory=spill, **DUCKDB_RETURNS_MEMORY
    )


def prepare_warehouse(
    workspace: Workspace, manifest: Manifest, ledger: Ledger, inputs: Inputs, as_of: dt.date, engine: Engine, dbt: Dbt
) -> UsagePlan:
    """Makes the database anew, with dbt's sources in it."""
    for stale in workspace.warehouse.parent.glob(f"{workspace.warehouse.name}*"):
        stale.unlink()
    with open_warehouse(workspace, inputs.settings) as warehouse:
        warehouse.execute("begin")
        add_inputs(warehouse, inputs, as_of)
        add_ledger(warehouse, ledger)
        plan = plan_usage(manifest, reference_fingerprint(inputs, dbt.graph))
        timezones = {office["timezone"] for office in inputs.rows["end_offices"]}
        data_files = add_calls(warehouse, manifest, plan.pending_days, timezones)
        manifest.check_files(data_files, engine.spread)
        manifest.check_files(add_stored_rows(warehouse, manifest, plan))
        create_results_table(warehouse)
        warehouse.execute("commit")
    engine.roll_up(dbt, manifest, data_files)
    return plan


def _models_at_once(manifest: Manifest, inputs: Inputs) -> int:
    """Small models mostly wait for Python. Large ones keep every core busy, and share one memory limit."""
    if has_large_bills(inputs):
        return 1
    rows = sum(load.records_read for load in manifest.loads) + sum(map(len, inputs.packed.values()))
    return 4 if rows < SMALL_WORKSPACE_ROWS else 2


def build_marts(dbt: Dbt, manifest: Manifest, inputs: Inputs, progress: Progress) -> list[CheckResult]:
    """Gives the results of dbt's tests, all of them passes."""
    if has_large_bills(inputs):
        return_freed_memory()
    threads = ["--threads", str(_models_at_once(manifest, inputs))]
    results = dbt.invoke([*BUILD, *threads], "Building the models", progress)
    refuse_failures(results)
    return [
        CheckResult("model", test.subject, test.name, _in_words(test.name), True, None, 0)
        for test in results
        if test.is_test
    ]


@contextmanager
def saving_usage(warehouse: Connection, plan: UsagePlan) -> Iterator[None]:
    """Keeps the roll-up in the store, on a core that the outputs leave idle."""
    if plan.is_current:
        yield
        return
    with second_connection(warehouse) as cursor, ThreadPoolExecutor(1) as beside:
        saving = beside.submit(plan.save, cursor, f"from store.daily_usage union all by name from calls.{ROLL_UP}")
        yield
        saving.result()


def refuse_failures(results: Sequence[NodeResult]) -> None:
    problems = [
        Problem(f"{counted(result.failures, 'row')} failed the test {result.name}.", result.subject)
        if result.status == "fail"
        else Problem(" ".join(result.message.split()), result.subject)
        for result in results
        if result.status in ("error", "fail")
    ]
    if problems:
        raise RefusalError("The models could not be built. out/ is as it was.", problems)


def _in_words(test_name: str) -> str:
    return "No two rows share a key." if test_name == "unique_key" else f"{test_name.replace('_', ' ').capitalize()}."
