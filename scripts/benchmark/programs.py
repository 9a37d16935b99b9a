"""The programs that are timed, and their answers."""

import csv
import os
import shutil
import sys
from collections import Counter
from pathlib import Path

from benchmark.measure import Measurement, measure
from tollbook.project import PROJECT
from tollbook.publish.database import published
from tollbook.workspace import Workspace

Answer = Counter[tuple[str, ...]]
AS_OF = "2024-05-05"
SCRIPTS = Path(__file__).parent


def tollbook(*arguments: object) -> Measurement:
    return measure(sys.executable, "-m", "tollbook", *arguments)


def run(folder: Path) -> Measurement:
    return tollbook("run", "-w", folder, "--as-of", AS_OF)


def cold_run(folder: Path) -> Measurement:
    _start_afresh(Workspace(folder))
    return run(folder)


def load_alone(folder: Path) -> Measurement:
    _start_afresh(Workspace(folder))
    result = measure(sys.executable, SCRIPTS / "load_alone.py", folder, AS_OF)
    del result.stages["Starting"], result.stages["Ending"]
    result.seconds = sum(result.stages.values())
    return result


def rival(script: str, folder: Path, calls: Path) -> Measurement:
    _keep_the_disk_out([calls])
    tables = folder / "office_states.csv", PROJECT / "seeds/reference/area_codes.csv"
    return measure(sys.executable, SCRIPTS / script, calls, *tables, _answer_file(script, folder))


def switch_rival(layout: str, folder: Path) -> Measurement:
    _keep_the_disk_out(list((folder / "cdrs").iterdir()))
    places = folder / "cdrs", PROJECT / "seeds/reference/area_codes.csv", _answer_file("polars_switches.py", folder)
    return measure(sys.executable, SCRIPTS / "polars_switches.py", layout, *places)


def rivals_answer(script: str, folder: Path) -> Answer:
    with _answer_file(script, folder).open() as file:
        return Counter({tuple(row[:-1]): int(row[-1]) for row in list(csv.reader(file))[1:]})


def tollbooks_answer(folder: Path, by: str = "strftime(period, '%Y-%m'), end_office, ") -> Answer:
    with published(Workspace(folder)) as marts:
        rows = marts.execute(
            f"select {by} carrier, direction, call_jurisdiction, cast(sum(seconds) * 1000 as bigint) "
            "from fct_daily_usage group by all"
        ).fetchall()
    return Counter({tuple(row[:-1]): row[-1] for row in rows})


def _answer_file(script: str, folder: Path) -> Path:
    return folder / f"{script}.csv"


def _start_afresh(workspace: Workspace) -> None:
    for folder in (workspace.store, workspace.out, workspace.work):
        shutil.rmtree(folder, ignore_errors=True)
    _keep_the_disk_out(list(workspace.cdrs.iterdir()))


def _keep_the_disk_out(calls: list[Path]) -> None:
    """Each program finds the calls in the page cache, and no earlier writes waiting."""
    os.sync()
    for path in calls:
        with path.open("rb") as file:
            while file.read(2**20):
                pass
