"""A run: load, gate, build, audit, publish."""

import datetime as dt
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from tollbook.closing.agreement import check_agreement
from tollbook.files import empty_folder, swap_in
from tollbook.inputs.reader import read_inputs
from tollbook.inputs.settings import read_settings
from tollbook.inputs.spec import Inputs, Row
from tollbook.intake.loading import LoadPlan, load_calls, plan_loads
from tollbook.intake.sources import read_sources
from tollbook.intake.streaming import Job, Outcome, load_jobs
from tollbook.problems import Problem, RefusalError, counted
from tollbook.progress import Progress
from tollbook.publish.outputs import write_outputs
from tollbook.publish.stamp import input_fingerprints, is_published, open_ledger, stamp_of, write_stamp
from tollbook.quality.audit import audit_outputs
from tollbook.quality.gate import gate_inputs
from tollbook.quality.results import record_results
from tollbook.quality.validator import Validator
from tollbook.store.ledger import Ledger
from tollbook.store.manifest import Manifest
from tollbook.today import today_in
from tollbook.warehouse.build import build_marts, open_warehouse
from tollbook.warehouse.dbt import Dbt
from tollbook.workspace import Workspace

StageCloses = Callable[[Manifest, Ledger, Inputs, dict[str, str], Dbt], None]
"""Called once the marts are built. What it stages in the ledger is committed if the run passes its checks."""


@dataclass(frozen=True)
class RunResult:
    files_loaded: int
    was_current: bool
    """Nothing had changed, so out/ was left as it was."""


def run(workspace: Workspace, as_of: dt.date | None = None, progress: Progress | None = None) -> RunResult:
    """Raises RefusalError when input is refused or a check fails. out/ is then as it was."""
    with workspace.locked():
        return run_locked(workspace, as_of or today_in(workspace), progress or Progress())


def run_locked(
    workspace: Workspace, as_of: dt.date, progress: Progress, stage_closes: StageCloses | None = None
) -> RunResult:
    progress.stage("Looking for new files")
    fingerprints = input_fingerprints(workspace)
    settings = read_settings(workspace)
    sources, source_problems = read_sources(settings.sections["sources"])
    manifest = Manifest.open(workspace.store)
    manifest.check_parts([])
    ledger = open_ledger(workspace)
    # With a source misread, a file might be loaded in the wrong way.
    problems = settings.problems + source_problems
    plan = LoadPlan([], problems) if problems else plan_loads(workspace, manifest, sources)
    if not (plan.jobs or plan.problems or stage_closes) and is_published(
        workspace, stamp_of(fingerprints, manifest, ledger, as_of)
    ):
        return RunResult(0, was_current=True)

    with Dbt.started(workspace, settings.values) as dbt:
        inputs, validator = _load_and_gate(workspace, settings.values, manifest, ledger, plan, progress)
        validator.results += build_marts(workspace, manifest, ledger, inputs, as_of, dbt, progress)
        if stage_closes:
            stage_closes(manifest, ledger, inputs, fingerprints, dbt)

    with open_warehouse(workspace, settings.values) as warehouse:
        progress.stage("Auditing the results")
        if problems := audit_outputs(warehouse, validator):
            raise RefusalError("The results failed their audit. out/ is as it was.", problems)
        record_results(warehouse, validator.results)
        progress.stage("Writing the outputs")
        draft = empty_folder(workspace.work / "out")
        write_outputs(warehouse, workspace, inputs.settings, as_of, draft)
        validator.write_data_docs(draft / "quality")
    write_stamp(draft, stamp_of(fingerprints, manifest, ledger, as_of))
    ledger.commit()
    swap_in(draft, workspace.out)
    return RunResult(len(plan.jobs), was_current=False)


def _load_and_gate(
    workspace: Workspace, settings: Row, manifest: Manifest, ledger: Ledger, plan: LoadPlan, progress: Progress
) -> tuple[Inputs, Validator]:
    """Side by side, because Great Expectations takes seconds to import."""

    def gate() -> tuple[Inputs, Validator, list[Problem]]:
        inputs = read_inputs(workspace, settings, progress)
        validator = Validator(empty_folder(workspace.work / "quality"))
        return inputs, validator, gate_inputs(inputs, validator) + check_agreement(inputs, ledger)

    def loader(jobs: Sequence[Job], store: Path, work: Path) -> Outcome:
        progress.stage(f"Loading {counted(len(jobs), 'file')}", sum(job.file.size for job in jobs))
        return load_jobs(jobs, store, work, advance=progress.advance)

    with ThreadPoolExecutor(1) as pool:
        gating = pool.submit(gate)
        refused_files = load_calls(workspace, manifest, plan.jobs, loader) if plan.jobs else []
        progress.stage("Checking the inputs")
        inputs, validator, refused_rows = gating.result()
    if problems := plan.problems + refused_rows + refused_files:
        raise RefusalError(f"{counted(len(problems), 'problem')} to mend. out/ is as it was.", problems)
    return inputs, validator
