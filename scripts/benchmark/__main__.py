import csv
import os
import platform
import shutil
import sys
from collections import Counter
from dataclasses import replace
from pathlib import Path

import click

from benchmark.data import Shape, split_file, write_calls, write_inputs
from benchmark.measure import Measurement, measure
from tollbook.publish.database import published
from tollbook.warehouse.project import PROJECT
from tollbook.workspace import Workspace

Answer = Counter[tuple[str, ...]]
CASES = ("rivals", "files", "increments", "fixed", "wide")
AS_OF = "2024-05-05"
MANY_FILES = 3000
WIDE = Shape(0, offices=200, accounts=500, accounts_an_office=10, days=731, first_day="2022-05-01")


def report(name: str, result: Measurement, *, stages: bool = False) -> Measurement:
    click.echo(f"{name:<44}{result.seconds:8.1f} s{result.peak_bytes / 2**30:8.2f} GiB")
    for stage, seconds in result.stages.items() if stages else ():
        click.echo(f"  {stage:<42}{seconds:8.1f} s")
    return result


def ratio(name: str, first: Measurement, second: Measurement) -> None:
    click.echo(f"{name:<44}{first.seconds / second.seconds:8.2f} ×")


def tollbook(*arguments: object) -> Measurement:
    return measure(sys.executable, "-m", "tollbook", *arguments)


def run(folder: Path) -> Measurement:
    return tollbook("run", "-w", folder, "--as-of", AS_OF)


def rival(script: str, folder: Path, calls: Path) -> tuple[Measurement, Answer]:
    tables = folder / "office_states.csv", PROJECT / "seeds/reference/area_codes.csv", folder / "answer.csv"
    result = measure(sys.executable, Path(__file__).with_name(script), calls, *tables)
    with tables[-1].open() as file:
        return result, Counter({tuple(row[:-1]): int(row[-1]) for row in list(csv.reader(file))[1:]})


def answer_of(folder: Path) -> Answer:
    with published(Workspace(folder)) as marts:
        rows = marts.execute(
            "select strftime(period, '%Y-%m'), end_office, carrier, direction, call_jurisdiction, "
            "cast(sum(seconds) * 1000 as bigint) from fct_daily_usage group by all"
        ).fetchall()
    return Counter({tuple(row[:-1]): row[-1] for row in rows})


def confirm(name: str, answer: Answer, expected: Answer) -> None:
    if +answer != +expected or not answer:
        raise SystemExit(f"{name} does not agree with Tollbook.")


def new_workspace(folder: Path, shape: Shape) -> Path:
    write_inputs(folder, shape)
    write_calls(folder / "cdrs" / "calls.csv", shape)
    # The data is not to be timed on its way to the disk.
    os.sync()
    return folder


def compare_with_rivals(folder: Path, shape: Shape, cold: Measurement) -> None:
    calls, expected = folder / "cdrs" / "calls.csv", answer_of(folder)
    floor, with_copies = rival("floor.py", folder, calls)
    polars, deduplicated = rival("polars_script.py", folder, calls)
    write_calls(folder / "copies.csv", shape, only_copies=True)
    confirm("The floor, less the copies,", with_copies - rival("floor.py", folder, folder / "copies.csv")[1], expected)
    confirm("The Polars script", deduplicated, expected)
    ratio("Tollbook against the floor", cold, report("The floor", floor))
    ratio("Tollbook against Polars", cold, report("The Polars script", polars))
    click.echo(f"All three agree on {len(expected):,} totals, to the millisecond.")


def compare_with_many_files(folder: Path, shape: Shape, cold: Measurement) -> None:
    many = folder.with_name("many-files")
    write_inputs(many, shape)
    split_file(folder / "cdrs" / "calls.csv", many / "cdrs", MANY_FILES)
    os.sync()
    ratio("Against one file", report(f"The same calls in {MANY_FILES:,} files", run(many)), cold)
    confirm("The run on many files", answer_of(many), answer_of(folder))
    shutil.rmtree(many)


def time_increments(folder: Path, shape: Shape) -> None:
    report("Nothing changed", run(folder))
    write_calls(folder / "cdrs" / "next-day.csv", shape, shape.calls, shape.calls + shape.calls // shape.days)
    report("One more day", run(folder))
    write_inputs(folder, shape, interstate_rate="0.0029")
    report("A changed rate", run(folder))
    report("export fct_invoices", tollbook("export", "fct_invoices", "-w", folder))
    report("explain", tollbook("explain", "A000", "2024-04", "-w", folder))
    report("--help", tollbook("--help"))


def time_wide(folder: Path, shape: Shape) -> None:
    report("500 accounts, 200 end offices, 24 months", run(new_workspace(folder, shape)), stages=True)
    click.echo(f"  report.html is {(folder / 'out/report.html').stat().st_size / 2**20:.1f} MiB")
    write_calls(folder / "cdrs" / "next-day.csv", shape, shape.calls, shape.calls + shape.calls // shape.days)
    report("One more day on that", run(folder), stages=True)


@click.command()
@click.argument("millions", type=click.FloatRange(min=0.01), default=10.0)
@click.option("--case", "cases", type=click.Choice([*CASES, "cold"]), multiple=True, help="Default: rivals.")
@click.option("--all", "every_case", is_flag=True, help="Every case.")
@click.option("--folder", type=Path, default="bench", help="Where the data goes for a while: 130 MB a million calls.")
def main(millions: float, cases: tuple[str, ...], every_case: bool, folder: Path) -> None:
    """Time a cold run on MILLIONS of seeded calls, with every check and output, as a whole process."""
    cases = CASES if every_case else cases or ("rivals",)
    shape, folder = Shape(round(millions * 10**6)), folder.resolve() / f"run-{os.getpid()}"
    click.echo(f"{shape.calls:,} calls and 0.5% copies; {os.cpu_count()} cores, {platform.machine()}")
    try:
        # Any first run parses the dbt project, and later ones reuse that whatever their workspace.
        run(new_workspace(folder / "first", Shape(10)))
        if "fixed" in cases:
            report("Fixed cost: ten calls", run(new_workspace(folder / "fixed", Shape(10))), stages=True)
        if "wide" in cases:
            time_wide(folder / "wide", replace(WIDE, calls=shape.calls))
        if set(cases) - {"fixed", "wide"}:
            one = new_workspace(folder / "one-file", shape)
            cold = report("Tollbook, cold", run(one), stages=True)
            if "rivals" in cases:
                compare_with_rivals(one, shape, cold)
            if "files" in cases:
                compare_with_many_files(one, shape, cold)
            if "increments" in cases:
                time_increments(one, shape)
    finally:
        shutil.rmtree(folder, ignore_errors=True)


main(prog_name="scripts/bench")
