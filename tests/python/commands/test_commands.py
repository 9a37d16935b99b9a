"""Each command, as a user types it."""

import csv
import io
import os
import re
import shutil
from decimal import Decimal

import openpyxl
import pytest
from support.company import Company, tollbook

from tollbook.files import fingerprint
from tollbook.inputs.reader import visible_files
from tollbook.sql import connect, records, value

pytestmark = pytest.mark.slow
COMMANDS = ("claim", "close", "dbt", "demo", "explain", "export", "init", "inspect", "run", "tariffs", "unload")


def words(text):
    return " ".join(text.split())


def test_the_summary_gives_states_totals_holds_and_outputs(billed):
    summary = words(billed.finished.stdout)
    assert "Records (9 read from 1 file)" in summary
    assert re.search(r"accepted duplicate not billable held rejected \S+ 5 1 1 1 1 ", summary)
    assert "PA-100 =1+1 [bold]{{ x }} x5-pa 0 1 $10.46" in summary
    assert "1 minute Add carrier 0999 under tariff x5-pa to inputs/accounts." in summary
    assert "out/report.html" in summary


def test_a_second_run_does_nothing(billed):
    before = (billed.folder / "out/tollbook.duckdb").stat()
    again = tollbook("run", "--as-of", "2024-06-05", "-w", billed.folder)
    assert again.stdout.startswith("Nothing has changed")
    assert (billed.folder / "out/tollbook.duckdb").stat().st_ino == before.st_ino


def test_every_stage_of_checks_is_published(billed):
    assert billed.rows("fct_checks", "distinct stage, passed") == [("input", True), ("model", True), ("output", True)]
    assert "input_factors" in (billed.folder / "out/quality/index.html").read_text()


def test_the_published_database_stands_alone_in_an_old_format(billed, tmp_path):
    shutil.copyfile(billed.folder / "out/tollbook.duckdb", tmp_path / "copy.duckdb")
    with connect(tmp_path / "copy.duckdb", read_only=True) as copy:
        assert value(copy, "select count(*) from duckdb_views() where not internal") == 0
        assert value(copy, "select tags['storage_version'] from duckdb_databases() where not internal") == "v1.0.0+"
        assert value(copy, "select count(*) from duckdb_columns() where not internal and data_type = 'DOUBLE'") == 0
        assert value(copy, "select sum(total_usd) from fct_invoices") == Decimal("10.46")


def test_a_failed_gate_lists_every_problem_and_leaves_out_alone(billed, tmp_path):
    folder = shutil.copytree(billed.folder, tmp_path / "copy", ignore=shutil.ignore_patterns(".tollbook"))
    before = {path: fingerprint(path) for path in visible_files(folder / "out")}
    with (folder / "inputs/factors.csv").open("a") as factors:
        factors.write("x5-pa,PA-100,plu,140,2024-01-10\nx5-pa,PA-101,piu,0.4,2024-02-30\n")
    refused = tollbook("run", "-w", folder)
    assert refused.returncode == 1
    assert re.findall(r"inputs/factors.csv, row (\d), column (\w+)", refused.stderr) == [
        ("5", "percent"),
        ("6", "percent"),
        ("6", "received_on"),
        ("6", "account_id"),
    ]
    assert {path: fingerprint(path) for path in visible_files(folder / "out")} == before


def test_export_writes_exact_decimals_and_iso_dates(billed):
    lines = list(csv.DictReader(io.StringIO(tollbook("export", "fct_usage_charges", "-w", billed.folder).stdout)))
    (voip,) = [line for line in lines if line["jurisdiction"] == "voip"]
    assert [voip[name] for name in ("period", "quantity", "rate", "amount_usd", "hold_reason")] == [
        *("2024-05-01", "460.00", "0.003507", "1.61", ""),
    ]


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_redirected_output_is_utf_8_in_any_locale(billed, encoding):
    locale = os.environ | {"PYTHONIOENCODING": encoding}
    assert "seconds ÷ 60" in tollbook("explain", "PA-100", "2024-05", "-w", billed.folder, env=locale).stdout
    assert "─────" in tollbook("run", "--as-of", "2024-06-05", "-w", billed.folder, env=locale).stdout


def test_exported_text_is_never_a_formula(billed, tmp_path):
    assert ",'=1+1 [bold]{{ x }}," in tollbook("export", "dim_accounts", "-w", billed.folder).stdout
    tollbook("export", "dim_accounts", "--format", "xlsx", "-w", billed.folder, cwd=tmp_path)
    name = openpyxl.load_workbook(tmp_path / "dim_accounts.xlsx").active["B2"]
    assert (name.value, name.data_type) == ("=1+1 [bold]{{ x }}", "s")


def test_export_takes_its_format_from_the_files_name(billed, tmp_path):
    tollbook("export", "fct_invoices", "-o", tmp_path / "it's.parquet", "-w", billed.folder)
    with connect() as connection:
        assert records(connection, f"select total_usd from '{tmp_path}/*.parquet'") == [{"total_usd": Decimal("10.46")}]


def test_explain_walks_from_seconds_to_cents(billed):
    text = words(tollbook("explain", "pa-100", "2024-05", "-w", billed.folder).stdout)
    for step in (
        "59,970.3 seconds ÷ 60, rounded up once = 1,000 [2.9.1.B]",
        "1,000 × 6,000 ÷ 60,000 seconds = 100 minutes",
        "70%, reported 2024-01-10 [inputs/factors.csv, row 4]",
        "40% + 10% × (100% − 40%) = 46% [3.2.B.4]",
        "VoIP 460 × $0.003507 = $1.61",
        "tandem_transport $0.000002 × 1 mile = $0.000002 [4.1.3]",
        "0.7 held: there is no rate",
        "$10.46",
    ):
        assert step in text


def test_explain_narrows_to_one_line(billed):
    filters = "--direction", "originating", "--traffic", "standard", "--jurisdiction", "intrastate"
    text = tollbook("explain", "PA-100", "2024-05", *filters, "-w", billed.folder).stdout
    assert re.findall(r"= (\$\d+\.\d\d)$", text, re.MULTILINE) == ["$5.39"]


@pytest.mark.parametrize(
    ("filters", "seconds"),
    [((), "119970.3"), (("--direction", "terminating"), "59970.3"), (("--unit", "toll_free_query"), "6000")],
)
def test_the_calls_behind_a_line_add_up_to_its_seconds(billed, tmp_path, filters, seconds):
    tollbook("explain", "PA-100", "2024-05", *filters, "--calls", tmp_path / "calls.csv", "-w", billed.folder)
    with (tmp_path / "calls.csv").open() as file:
        assert sum(Decimal(call["duration_seconds"]) for call in csv.DictReader(file)) == Decimal(seconds)


def test_dbt_runs_against_the_workspace(billed):
    shown = tollbook("dbt", "show", "--inline", "select total_usd from {{ ref('fct_invoices') }}", "-w", billed.folder)
    assert (shown.returncode, "10.46" in shown.stdout) == (0, True)


@pytest.mark.parametrize(
    ("arguments", "code", "message"),
    [
        (["export", "fct_invoice"], 1, "Did you mean fct_invoices"),
        (["export", "fct_invoices", "-o", "/no/such/folder/x.parquet"], 1, "No such file or directory"),
        (["explain", "PA-10", "2024-05"], 1, "Did you mean PA-100"),
        (["explain", "PA-100", "2023-05"], 1, "It has lines in 2024-05"),
        (["explain", "PA-100", "2024-05", "--route", "transit"], 1, "matches these filters"),
        (["explain", "PA-100", "2024-13"], 2, "is not a month"),
        (["run", "--as-of", "yesterday"], 2, "is not a date"),
        (["tariffs", "xo"], 1, "xo-fl"),
    ],
)
def test_a_mistake_gets_a_message_and_no_traceback(billed, arguments, code, message):
    finished = tollbook(*arguments, "-w", billed.folder)
    assert (finished.returncode, message in finished.stderr, "Traceback" in finished.stderr) == (code, True, False)


def test_a_folder_that_is_no_workspace_is_named(tmp_path):
    finished = tollbook("run", cwd=tmp_path)
    assert (finished.returncode, "tollbook init" in finished.stderr) == (1, True)
    assert list(tmp_path.iterdir()) == []


def test_help_lists_every_command():
    assert (
        tuple(re.findall(r"^  (\w+)  ", tollbook("--help").stdout.partition("Commands:")[2], re.MULTILINE)) == COMMANDS
    )


def test_a_new_workspace_runs_with_every_commented_setting_switched_on(tmp_path):
    assert tollbook("init", tmp_path, "--company", "A: #1").returncode == 0
    assert tollbook("init", tmp_path).returncode == 1
    settings = tmp_path / "tollbook.yml"
    settings.write_text(re.sub(r"^# ( *-? ?\w+:)", r"\1", settings.read_text(), flags=re.MULTILINE))
    finished = tollbook("run", "-w", tmp_path)
    assert (finished.returncode, "No call records are loaded" in finished.stdout) == (0, True), finished.stderr


def test_tariffs_shows_the_composite_rates_of_the_filing_and_of_the_workspace(tmp_path):
    assert "peerless-pa PA effective" in words(tollbook("tariffs", cwd=tmp_path).stdout)
    company = Company(tmp_path)
    company.case("A").under("x5-pa").rate("intrastate", "0.001", "2024-01-01", "end_office", direction="terminating")
    company.write()
    text = words(tollbook("tariffs", "X5-PA", "-w", tmp_path).stdout)
    assert "minute terminating intrastate 0.003507 from 2016-02-12 4.1.1" in text
    assert "minute terminating intrastate account A 0.002576 from 2024-01-01" in text
    assert "pvu_applies yes terminating 3.2.B.4" in text
