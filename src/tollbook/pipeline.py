"""A run: load, gate, build, audit, publish."""

import datetime as dt
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

from tollbook.files import empty_folder, swap_in
from tollbook.inputs.bills.reader import add_bills
from tollbook.inputs.reader import read_inputs
from tollbook.inputs.settings import Settings, read_settings
from tollbook.inputs.spec import Inputs, Row
from tollbook.inputs.today import today_in
from tollbook.intake.loading import LoadPlan, load_calls, plan_loads
from tollbook.intake.sources import read_sources
from tollbook.problems import Problem, RefusalError, counted, quoted
from tollbook.progress import Progress
from tollbook.publication import Publication
from tollbook.publish.outputs import warm_up, write_outputs
from tollbook.quality.audit import audit_outputs
from tollbook.quality.gate import gate_inputs, looks_sound
from tollbook.quality.ledger_agreement import check_agreement
from tollbook.quality.results import record_results
from tollbook.quality.validator import Validator
from tollbook.run_fingerprint import (
    input_fingerprints,
    is_published,
    open_ledger,
    run_fingerprint,
    write_run_fingerprint,
)
from tollbook.sql import Connection
from tollbook.store.ledger import Ledger
from tollbook.store.manifest import Manifest
from tollbook.warehouse.build import build_marts, has_large_bills, open_warehouse, prepare_warehouse, saving_usage
from tollbook.warehouse.dbt import Dbt
from tollbook.warehouse.engine import Engine
from tollbook.workspace import Workspace

StageCloses = Callable[[Manifest, Ledger, Inputs, dict[str, str], Dbt], None]
"""Called once the marts are built. What it stages in the ledger is committed if the run passes its checks."""


@dataclass(frozen=True)
class RunResult:
    files_loaded: int
    was_current: bool
    """Nothing had changed, so out/ was left as it was."""


def run(
    workspace: Workspace,
    as_of: dt.date | None = None,
    progress: Progress | None = None,
    engine: str = "duckdb",
    reload: bool = False,
) -> RunResult:
    """Raises RefusalError when input is refused or a check fails. out/ is then as it was."""
    with workspace.locked():
        return run_locked(workspace, as_of or today_in(workspace), progress or Progress(), None, engine, reload)


def run_locked(
    workspace: Workspace,
    as_of: dt.date,
    progress: Progress,
    stage_closes: StageCloses | None = None,
    engine_name: str = "duckdb",
    reload: bool = False,
) -> RunResult:
    progress.stage("Looking for new files")
    fingerprints, settings = input_fingerprints(workspace), read_settings(workspace)
    manifest, ledger = Manifest.open(workspace.store), open_ledger(workspace)
    with ExitStack() as stack:
        engine = stack.enter_context(engine_named(engine_name, workspace, settings, progress))
        plan = None
        if not stage_closes and is_published(workspace, run_fingerprint(fingerprints, manifest, ledger, as_of)):
            plan = _plan(workspace, settings, manifest, engine, reload)
            if not (plan.jobs or plan.problems):
                return RunResult(0, was_current=True)

        # Both take seconds to start: Great Expectations does so beside fingerprinting, and dbt beside the load.
        beside = stack.enter_context(ThreadPoolExecutor(1))
        reading = beside.submit(_read, workspace, settings, ledger, progress)
        gating = beside.submit(lambda: _gate(workspace, reading.result()[0], ledger))
        plan = plan or _plan(workspace, settings, manifest, engine, reload)
        dbt = stack.enter_context(Dbt.started(workspace, settings.values))
        refused_files = load_calls(workspace, manifest, plan.jobs, engine.load) if plan.jobs else []
        progress.stage("Checking the inputs")
        inputs, may_build_at_once = reading.result()
        if plan.problems or refused_files or not may_build_at_once:
            _refuse(plan.problems + gating.result()[1] + refused_files)

        if not has_large_bills(inputs):
            beside.submit(warm_up)
        usage = prepare_warehouse(workspace, manifest, ledger, inputs, as_of, engine, dbt)
        model_checks = build_marts(dbt, manifest, inputs, progress)
        validator, refused_rows = gating.result()
        _refuse(refused_rows)
        validator.results += model_checks
        if stage_closes:
            stage_closes(manifest, ledger, inputs, fingerprints, dbt)

    with open_warehouse(workspace, settings.values) as warehouse, saving_usage(warehouse, usage):
        draft = _audit_and_write(workspace, warehouse, settings.values, as_of, validator, progress)
    write_run_fingerprint(draft, run_fingerprint(fingerprints, manifest, ledger, as_of))
    ledger.commit()
    swap_in(draft, workspace.out)
    return RunResult(len(plan.jobs), was_current=False)


def _plan(workspace: Workspace, settings: Settings, manifest: Manifest, engine: Engine, reload: bool) -> LoadPlan:
    sources, source_problems = read_sources(settings.sections["sources"])
    if problems := settings.problems + source_problems:
        # With a source misread, a file might be loaded in the wrong way.
        return LoadPlan([], problems)
    plan = plan_loads(workspace, manifest, sources, engine.spread, reload)
    for notice in plan.notices:
        engine.progress.notice(notice)
    return plan


def _read(workspace: Workspace, settings: Settings, ledger: Ledger, progress: Progress) -> tuple[Inputs, bool]:
    """Also says whether the build may run beside the gate. With large bills, both would not fit in memory."""
    inputs = read_inputs(workspace, settings.values, progress)
    sources, source_problems = read_sources(settings.sections["sources"])
    if not source_problems:
        add_bills(workspace, sources, inputs, progress)
    return inputs, not has_large_bills(inputs) and looks_sound(inputs) and not check_agreement(inputs, ledger)


def _gate(workspace: Workspace, inputs: Inputs, ledger: Ledger) -> tuple[Validator, list[Problem]]:
    validator = Validator(empty_folder(workspace.work / "quality"))
    return validator, gate_inputs(inputs, validator) + check_agreement(inputs, ledger)


def _refuse(problems: list[Problem]) -> None:
    if problems:
        errors = counted(sum(problem.count for problem in problems), "error")
        raise RefusalError(f"{errors} to fix. out/ is as it was.", problems)


def _audit_and_write(
    workspace: Workspace, warehouse: Connection, settings: Row, as_of: dt.date, validator: Validator, progress: Progress
) -> Path:
    """Gives the folder that is to become out/."""
    progress.stage("Auditing the results")
    if problems := audit_outputs(warehouse, validator):
        raise RefusalError("The results failed their audit. out/ is as it was.", problems)
    record_results(warehouse, validator.results)
    draft = empty_folder(workspace.work / "out")
    write_outputs(Publication(warehouse, settings, as_of, draft, workspace.out, progress), validator)
    return draft


@contextmanager
def engine_named(name: str, workspace: Workspace, settings: Settings, progress: Progress) -> Iterator[Engine]:
    if name == "duckdb":
        yield Engine(progress, settings)
        return
    if name != "spark":
        raise RefusalError(f"{quoted(name)} is not an engine. Choose duckdb or spark.")
    from tollbook.spark.engine import SparkEngine

    engine = SparkEngine(workspace, settings, progress)
    try:
        yield engine
    finally:
        engine.stop()
