"""Fingerprints, loads and rolls up a workspace's calls, and no more. Its stages are named on standard error."""

import datetime as dt
import sys
from pathlib import Path

from tollbook.inputs.reader import read_inputs
from tollbook.inputs.settings import read_settings
from tollbook.intake.loading import load_calls, plan_loads
from tollbook.progress import Progress
from tollbook.run_fingerprint import open_ledger
from tollbook.store.manifest import Manifest
from tollbook.warehouse.build import prepare_warehouse, refuse_failures
from tollbook.warehouse.dbt import Dbt
from tollbook.warehouse.engine import Engine
from tollbook.workspace import Workspace


def begin(stage: str) -> None:
    print(stage, file=sys.stderr, flush=True)


def main(workspace: Workspace, as_of: dt.date) -> None:
    quiet, settings = Progress(), read_settings(workspace)
    engine, inputs = Engine(quiet, settings), read_inputs(workspace, settings.values, quiet)
    with workspace.locked(), Dbt.started(workspace, settings.values) as dbt:
        manifest = Manifest.open(workspace.store)
        # Waits for dbt to start, which is part of the fixed cost.
        dbt.invoke(["run", "--select", "tag:none"], "", quiet)
        begin("Fingerprinting")
        plan = plan_loads(workspace, manifest, [], engine.spread)
        begin("Loading")
        if problems := load_calls(workspace, manifest, plan.jobs, engine.load):
            raise SystemExit(str(problems))
        begin("Rolling up")
        prepare_warehouse(workspace, manifest, open_ledger(workspace), inputs, as_of, engine, dbt)
        refuse_failures(dbt.invoke(["build", "--select", "+int_calls_rolled_up"], "", quiet))
        begin("Ending")


main(Workspace(Path(sys.argv[1])), dt.date.fromisoformat(sys.argv[2]))
