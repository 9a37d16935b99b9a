"""The queries of docs/how-to/bi.md and the steps of docs/how-to/investigation.md, on the demo."""

import re
import shlex
import shutil
from decimal import Decimal

import pytest
from report.reading import read_page, usd
from support.company import query, tollbook
from support.shared_files import REPOSITORY

BI, INVESTIGATION = (
    (REPOSITORY / "docs/how-to" / name).read_text(encoding="utf-8") for name in ("bi.md", "investigation.md")
)
QUERIES = dict(re.findall(r"^### (.+?)\n.*?```sql\n(.*?)```", BI, re.DOTALL | re.MULTILINE))


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page, re.DOTALL)


@pytest.mark.parametrize("sql", blocks(BI, "sql"), ids=QUERIES)
def test_an_example_query_gives_rows_and_no_float(demo, monkeypatch, sql):
    monkeypatch.chdir(demo)
    rows = query(demo, sql)
    assert rows
    assert [cell for row in rows for cell in row.values() if isinstance(cell, float)] == []


def test_the_example_queries_agree_with_the_report(demo):
    def total(title, column):
        return sum(row[column] for row in query(demo, QUERIES[title]))

    page = read_page(demo / "out")
    assert total("Money at risk, by month", "at_risk_usd") == usd(page.figures()["At risk"])
    assert total("What to back-bill, by deadline", "underbilled_usd") == usd(page.total("Months")["Recoverable"])
    assert total("Minutes and revenue, by jurisdiction", "minutes") == usd(page.total("Minutes")["All minutes"])
    assert total("Aging", "open_usd") == usd(page.figures()["Owed to us"])


def test_the_python_example_runs(demo, monkeypatch, capsys):
    monkeypatch.chdir(demo)
    exec(*blocks(BI, "python"), {})
    assert "2024-01-01" in capsys.readouterr().out


def test_the_investigation_quotes_the_report_and_the_bill(demo):
    (row,) = [row for row in read_page(demo / "out").rows("Differences") if row["Cause"] == "Rate"]
    assert row.pop("Act by") == ""
    assert f"| {' | '.join(row.values())} |" in INVESTIGATION
    assert set(blocks(INVESTIGATION, "csv")[0].splitlines()) < set(
        (demo / "billed/vendor.csv").read_text().splitlines()
    )


@pytest.mark.parametrize("session", blocks(INVESTIGATION, "console"), ids=["explain", "calls"])
def test_the_investigations_commands_print_what_it_shows(demo, tmp_path, session):
    command, shown = session.split("\n", 1)
    finished = tollbook(*shlex.split(command)[2:], "-w", demo, cwd=tmp_path)
    assert " ".join(shown.split()) in " ".join((finished.stdout + finished.stderr).split())


@pytest.mark.slow
def test_the_investigations_correction_clears_the_difference(demo, tmp_path):
    copy = shutil.copytree(demo, tmp_path / "demo")
    (copy / "billed/correction.csv").write_text(blocks(INVESTIGATION, "csv")[1])
    assert tollbook("run", "-w", copy).returncode == 0
    before, after = (usd(read_page(folder / "out").figures()["At risk"]) for folder in (demo, copy))
    assert before - after == Decimal("99.23")
    assert query(copy, "from fct_findings where rule = 'variance_rate'") == []
