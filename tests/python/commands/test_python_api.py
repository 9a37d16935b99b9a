"""The functions in `tollbook/__init__.py`, and the example that documents them."""

import contextlib
import csv
import datetime as dt
import errno
import inspect
import io
import logging
import re
import shutil
import subprocess
import sys
from decimal import Decimal

import pytest
from support import company as command_line
from support.company import Company
from support.shared_files import REPOSITORY

import tollbook

PAGE = (REPOSITORY / "docs/reference/python-api.md").read_text(encoding="utf-8")
EXAMPLE, PRINTED = re.findall(r"```\w+\n(.*?)```", PAGE, re.DOTALL)


def written(folder):
    """1,000 minutes at the filed composite rate of $0.008988."""
    company = Company(folder)
    company.case("PA-100").under("x5-pa").call(60_000)
    company.write()
    return company


@pytest.fixture(scope="module")
def acme(tmp_path_factory):
    """After the example."""
    company = written(tmp_path_factory.mktemp("api") / "acme")
    with contextlib.chdir(company.folder.parent), contextlib.redirect_stdout(io.StringIO()) as printed:
        exec(EXAMPLE, {})
    company.printed = printed.getvalue()
    return company


def rows_of(path):
    return list(csv.DictReader(path.read_text().splitlines()))


@pytest.mark.slow
def test_the_example_prints_what_the_page_shows_and_writes_the_journal(acme):
    assert acme.printed == PRINTED
    assert sum(Decimal(row["debit_usd"] or 0) for row in rows_of(acme.folder.parent / "journal.csv")) == Decimal("8.99")


@pytest.mark.parametrize("name", ["run", "close", "export", "explain"])
def test_the_page_gives_each_function_s_arguments(name):
    (documented,) = re.findall(rf"^\| `{name}\((.*?)\)`", PAGE, re.MULTILINE)
    assert re.findall(r"\w+", documented) == list(inspect.signature(getattr(tollbook, name)).parameters)


@pytest.mark.slow
def test_a_retried_close_returns_the_same_invoice_and_logs_its_stages(acme, caplog):
    with caplog.at_level(logging.INFO, "tollbook"):
        (invoice,) = tollbook.close(acme.folder, dt.datetime(2024, 5, 17, 3, tzinfo=dt.UTC), as_of=dt.date(2024, 6, 5))
    assert (invoice["status"], invoice["bill_date"]) == ("closed", dt.date(2024, 6, 5))
    assert (invoice["total_usd"], caplog.messages) == (Decimal("8.99"), ["Looking for new files"])
    assert tollbook.run(str(acme.folder), as_of="2024-06-05").was_current


@pytest.mark.slow
def test_an_explanation_reads_as_the_command_s(acme, tmp_path):
    explanation = tollbook.explain(acme.folder, "pa-100", "2024-05", unit="MINUTE", calls=tmp_path / "calls.csv")
    typed = command_line.tollbook("explain", "PA-100", "2024-05", "--unit", "minute", "-w", acme.folder)
    assert f"{explanation}\n" == typed.stdout
    assert sum(line["quantity"] for line in explanation.usage_lines) == 1000
    assert [call["duration_seconds"] for call in rows_of(tmp_path / "calls.csv")] == ["60000.00"]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda folder: tollbook.run(folder / "inputs"), "is not a workspace"),
        (lambda folder: tollbook.run(tollbook.Workspace(folder / "inputs")), "is not a workspace"),
        (lambda folder: tollbook.run(folder, as_of="soon"), "as_of: 'soon' is not a date"),
        (lambda folder: tollbook.run(folder, engine="DuckDB "), "Choose duckdb or spark"),
        (lambda folder: tollbook.close(folder, "May"), "period: 'May' is not a month"),
        (lambda folder: tollbook.close(folder, "2024-06", as_of="2024-06-05"), "June 2024 has not ended"),
        (lambda folder: tollbook.explain(folder, "PA-100", "2024-05", office="A"), "'office' is not a filter"),
        (lambda folder: tollbook.explain(folder, "PA-100", "2024-05", unit="hour"), "matches these filters"),
        (lambda folder: tollbook.export(folder, "invoice", folder / "a.csv"), "Did you mean fct_invoices"),
        (lambda folder: tollbook.export(folder, "invoices", folder / "no" / "a.csv"), "No such file or directory"),
    ],
)
@pytest.mark.slow
def test_a_wrong_call_is_refused_with_its_cure(acme, call, message):
    with pytest.raises(tollbook.RefusalError, match=message):
        call(acme.folder)


@pytest.mark.slow
def test_refused_input_names_its_place(acme, tmp_path):
    folder = shutil.copytree(acme.folder, tmp_path / "copy", ignore=shutil.ignore_patterns(".tollbook"))
    (folder / "inputs/factors.csv").write_text(
        "tariff_id,account_id,factor,percent,received_on\nx5-pa,PA-100,piu,140,2024-01-10\n"
    )
    with pytest.raises(tollbook.RefusalError) as refused:
        tollbook.run(folder)
    places = [(problem.file, problem.row, problem.column) for problem in refused.value.problems]
    assert places == [("inputs/factors.csv", 2, "percent")]


@pytest.mark.slow
def test_a_full_disk_is_a_refusal_and_a_bug_is_not(acme, monkeypatch):
    errors = [KeyError("bug"), OSError(errno.ENOSPC, "No space left on device")]

    def fail(*_):
        raise errors.pop()

    monkeypatch.setattr("tollbook.pipeline.run", fail)
    with pytest.raises(tollbook.RefusalError, match="The disk is full"):
        tollbook.run(acme.folder)
    with pytest.raises(KeyError):
        tollbook.run(acme.folder)


@pytest.mark.slow
def test_a_dry_run_returns_the_invoices_and_freezes_nothing(tmp_path):
    company = written(tmp_path)
    (invoice,) = tollbook.close(tmp_path, "2024-05", as_of="2024-06-05", bill_date="2024-06-07", dry_run=True)
    assert (invoice["total_usd"], invoice["bill_date"]) == (Decimal("8.99"), dt.date(2024, 6, 7))
    assert company.query("from fct_closes") == []


@pytest.mark.parametrize(("module", "needed"), [("tollbook", []), ("tollbook.cli.main", ["click"])])
def test_importing_the_package_or_asking_for_help_loads_no_large_library(module, needed):
    code = f"""
import sys
before = set(sys.modules)
import {module}
loaded = {{name.partition(".")[0] for name in set(sys.modules) - before}}
print(*(name for name in loaded - sys.stdlib_module_names - {{"tollbook"}} if not name.startswith("_")))
"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == needed


def test_no_module_hides_a_function_of_the_same_name():
    """Importing `tollbook.explain` would replace the function with the module."""
    modules = {path.stem for path in (REPOSITORY / "src/tollbook").iterdir() if path.suffix or any(path.glob("*.py"))}
    assert modules.isdisjoint(tollbook.__all__)
