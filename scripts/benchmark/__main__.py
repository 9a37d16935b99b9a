import os
import platform
import shutil
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import click

from benchmark.bills import billed_usd, write_bills
from benchmark.data import Shape, split_file, write_calls, write_inputs
from benchmark.measure import Measurement
from benchmark.programs import (
    Answer,
    cold_run,
    load_alone,
    rival,
    rivals_answer,
    run,
    switch_rival,
    tollbook,
    tollbooks_answer,
)
from benchmark.switches import SWITCHES, write_document, write_switch, write_with_bad_lines
from tollbook.cores import usable_cores

OWN_LAYOUT = ("rivals", "files", "load", "increments")
CASES = (*OWN_LAYOUT, *SWITCHES, "bad-lines", "documents", "fixed", "wide", "bills")
MANY_FILES = 3000
WIDE = Shape(0, offices=200, accounts=500, accounts_an_office=10, days=731, first_day="2022-05-01")
COLD, IN_MANY_FILES = "Tollbook, cold", f"The same calls in {MANY_FILES:,} files"
POLARS, BAD_LINES = "The Polars script", "With one bad line in 10,000"
RIVALS = {"The floor": "floor.py", POLARS: "polars_script.py"}
DOCUMENT_CALLS = (250_000, 1_000_000)


def report(name: str, *results: Measurement, stages: bool = False) -> float:
    """Shows the middle run and the highest peak. Gives that run's seconds."""
    ordered = sorted(results, key=lambda result: result.seconds)
    middle, peak = ordered[len(ordered) // 2], max(result.peak_bytes for result in results)
    each = f"   ({', '.join(f'{result.seconds:.1f}' for result in results)})" if results[1:] else ""
    click.echo(f"{name:<44}{middle.seconds:8.1f} s{peak / 2**30:8.2f} GiB{each}")
    for stage, seconds in middle.stages.items() if stages else ():
        click.echo(f"  {stage:<42}{seconds:8.1f} s")
    return middle.seconds


def ratio(name: str, first: float, second: float) -> None:
    click.echo(f"{name:<44}{first / second:8.2f} ×")


def take_turns(programs: dict[str, Callable[[], Measurement]], runs: int) -> dict[str, float]:
    """In turns, so that a slow spell of the machine falls on all of them."""
    rounds = [{name: program() for name, program in programs.items()} for _ in range(runs)]
    return {name: report(name, *(each[name] for each in rounds), stages=name not in RIVALS) for name in programs}


def confirm(name: str, answer: Answer, expected: Answer) -> None:
    if +answer != +expected or not answer:
        raise SystemExit(f"{name} does not agree with Tollbook.")


def new_workspace(folder: Path, shape: Shape) -> Path:
    write_inputs(folder, shape)
    write_calls(folder / "cdrs" / "calls.csv", shape)
    return folder


def confirm_rivals(folder: Path, shape: Shape) -> None:
    expected, with_duplicates = tollbooks_answer(folder), rivals_answer("floor.py", folder)
    write_calls(folder / "duplicates.csv", shape, only_duplicates=True)
    rival("floor.py", folder, folder / "duplicates.csv")
    confirm("The floor, less the duplicates,", with_duplicates - rivals_answer("floor.py", folder), expected)
    confirm(POLARS, rivals_answer("polars_script.py", folder), expected)
    click.echo(f"All three agree on {len(expected):,} totals, to the millisecond.")


def time_cold_runs(folder: Path, shape: Shape, cases: tuple[str, ...], runs: int) -> None:
    calls, many = folder / "cdrs" / "calls.csv", folder.with_name("many-files")
    programs: dict[str, Callable[[], Measurement]] = {}
    if "load" in cases:
        programs["The load and roll-up alone"] = partial(load_alone, folder)
    programs[COLD] = partial(cold_run, folder)
    if "files" in cases:
        write_inputs(many, shape)
        split_file(calls, many / "cdrs", MANY_FILES)
        programs[IN_MANY_FILES] = partial(cold_run, many)
    if "rivals" in cases:
        programs |= {name: partial(rival, script, folder, calls) for name, script in RIVALS.items()}
    seconds = take_turns(programs, runs)
    if "files" in cases:
        ratio("Many files against one", seconds[IN_MANY_FILES], seconds[COLD])
        confirm("The run on many files", tollbooks_answer(many), tollbooks_answer(folder))
    if "rivals" in cases:
        ratio("Tollbook against the floor", seconds[COLD], seconds["The floor"])
        ratio("Tollbook against Polars", seconds[COLD], seconds[POLARS])
        confirm_rivals(folder, shape)


def time_switch(name: str, folder: Path, calls: int, runs: int, with_bad_lines: bool, with_rival: bool) -> None:
    title, clean = SWITCHES[name].title, write_switch(name, folder / "clean", calls)
    programs: dict[str, Callable[[], Measurement]] = {title: partial(cold_run, clean)}
    if with_rival:
        programs[POLARS] = partial(switch_rival, name, clean)
    if with_bad_lines:
        programs[BAD_LINES] = partial(cold_run, write_with_bad_lines(clean, folder / "bad", calls))
    seconds = take_turns(programs, runs)
    if with_rival:
        ratio("Tollbook against Polars", seconds[title], seconds[POLARS])
        confirm(POLARS, rivals_answer("polars_switches.py", clean), tollbooks_answer(clean, by=""))
    if with_bad_lines:
        ratio("Bad lines against none", seconds[BAD_LINES], seconds[title])
        confirm("The run with bad lines", tollbooks_answer(folder / "bad"), tollbooks_answer(clean))


def time_documents(folder: Path) -> None:
    """Two sizes of each, to show the rate beyond the fixed cost, and the memory."""
    few, many = DOCUMENT_CALLS
    for shape in ("xml", "json"):
        times = [
            report(
                f"{calls:,} calls in {shape.upper()}",
                cold_run(write_document(shape, folder / f"{shape}-{calls}", calls)),
            )
            for calls in DOCUMENT_CALLS
        ]
        click.echo(f"  {(many - few) / (times[1] - times[0]):,.0f} more calls a second")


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
    report("500 accounts, 200 end offices, 24 months", cold_run(new_workspace(folder, shape)), stages=True)
    click.echo(f"  report.html is {(folder / 'out/report.html').stat().st_size / 2**20:.1f} MiB")
    write_calls(folder / "cdrs" / "next-day.csv", shape, shape.calls, shape.calls + shape.calls // shape.days)
    report("One more day on that", run(folder), stages=True)


def time_bills(folder: Path, most_lines: int) -> None:
    """A quarter of the lines, then all of them, to show how the time grows."""
    sizes = []
    for wanted in (most_lines // 4, most_lines):
        lines, usd = write_bills(folder / str(wanted), wanted)
        sizes.append((lines, report(f"{lines:,} bill lines in 12 files", cold_run(folder / str(wanted)), stages=True)))
        if billed_usd(folder / str(wanted)) != usd:
            raise SystemExit("What Tollbook compared does not add up to the bills' totals.")
    ratio("Growth of the lines", sizes[1][0], sizes[0][0])
    ratio("Growth of the time", sizes[1][1], sizes[0][1])


@click.command()
@click.argument("millions", type=click.FloatRange(min=0.01), default=10.0)
@click.option("--case", "cases", type=click.Choice([*CASES, "cold"]), multiple=True, help="Default: rivals.")
@click.option("--all", "every_case", is_flag=True, help="Every case.")
@click.option("--alone", is_flag=True, help="Time a switch's layout with no rival, which needs much memory.")
@click.option("--keep", is_flag=True, help="Keep the switches' files, which take minutes to write, for the next time.")
@click.option("--runs", type=click.IntRange(min=1), default=1, help="Of each cold run and rival; the middle is shown.")
@click.option("--bill-lines", type=click.IntRange(min=1000), default=10**6, help="For the case bills.")
@click.option(
    "--folder", type=Path, default="bench", help="Where the data goes for a while: up to 600 MB a million calls."
)
def main(
    millions: float,
    cases: tuple[str, ...],
    every_case: bool,
    alone: bool,
    keep: bool,
    runs: int,
    bill_lines: int,
    folder: Path,
) -> None:
    """Time a cold run on MILLIONS of seeded calls, with every check and output, as a whole process."""
    cases = CASES if every_case else cases or ("rivals",)
    shape, folder = Shape(round(millions * 10**6)), folder.resolve() / f"run-{os.getpid()}"
    calls = "" if set(cases) == {"bills"} else f"{shape.calls:,} calls and 0.5% duplicates; "
    click.echo(f"{calls}{usable_cores()} cores, {platform.machine()}")
    try:
        # Any first run parses the dbt project, and later ones reuse that whatever their workspace.
        run(new_workspace(folder / "first", Shape(10)))
        if "fixed" in cases:
            take_turns({"Fixed cost: ten calls": partial(cold_run, folder / "first")}, runs)
        if "wide" in cases:
            time_wide(folder / "wide", replace(WIDE, calls=shape.calls))
        if "bills" in cases:
            time_bills(folder / "bills", bill_lines)
        if "documents" in cases:
            time_documents(folder / "documents")
        for name in SWITCHES:
            with_bad_lines = name == "asterisk" and "bad-lines" in cases
            if name in cases or with_bad_lines:
                place = (folder.parent if keep else folder) / f"{name}-{shape.calls}"
                time_switch(name, place, shape.calls, runs, with_bad_lines, with_rival=not alone)
                shutil.rmtree(folder / place.name, ignore_errors=True)
        if set(cases) & {*OWN_LAYOUT, "cold"}:
            one = new_workspace(folder / "one-file", shape)
            time_cold_runs(one, shape, cases, runs)
            if "increments" in cases:
                time_increments(one, shape)
    finally:
        shutil.rmtree(folder, ignore_errors=True)


main(prog_name="scripts/bench")
