"""Tollbook as a newcomer gets it: from a clone with only Python, from a wheel and from a git URL."""

import os
import re
import shutil
import subprocess
import sys
import tomllib
import zipfile

import pytest
from support.company import Company, query
from support.shared_files import REPOSITORY

pytestmark = pytest.mark.slow
CLEAN = {name: text for name, text in os.environ.items() if name not in ("PYTHONPATH", "VIRTUAL_ENV")}


def call(*command, cwd, **variables):
    finished = subprocess.run(command, cwd=cwd, env=CLEAN | variables, capture_output=True, text=True, check=False)
    assert finished.returncode == 0, finished.stdout[-3000:] + finished.stderr[-3000:]
    return finished.stdout


@pytest.fixture(scope="module")
def clone(tmp_path_factory):
    """Of the files as they are, committed or not, after `scripts/demo`."""
    folder = tmp_path_factory.mktemp("install") / "a clone"
    for name in call("git", "ls-files", "--cached", "--others", "--exclude-standard", cwd=REPOSITORY).splitlines():
        if (REPOSITORY / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(REPOSITORY / name, folder / name)
    call("git", "init", "-q", cwd=folder)
    call("git", "add", "--all", cwd=folder)
    call("git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-qm", "Copy", cwd=folder)
    assert "demo/out/report.html" in call("scripts/demo", cwd=folder)
    return folder


def test_after_the_demo_plain_dbt_works_from_the_root(clone):
    assert "ERROR=0 SKIP=0" in call(".venv/bin/dbt", "build", cwd=clone)
    call(".venv/bin/dbt", "docs", "generate", cwd=clone)
    assert "fct_usage_charges" in (clone / "target/catalog.json").read_text()
    assert call("git", "status", "--porcelain", cwd=clone) == ""


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_an_installed_copy_bills_from_any_folder_and_is_not_written_to(clone, tmp_path, origin):
    requirement = f"git+{clone.as_uri()}"
    if origin == "wheel":
        # `build` makes the wheel from the sdist, so that is tried too.
        call(sys.executable, "-m", "build", "--outdir", tmp_path, clone, cwd=tmp_path)
        (requirement,) = tmp_path.glob("*.whl")
        packed = zipfile.ZipFile(requirement).namelist()
        assert not [name for name in packed if "tests/python" in name or "tests/cases" in name]
    # The clone's environment has the dependencies and none of the tools for development.
    python, site = clone / ".venv/bin/python", tmp_path / "site"
    call(python, "-m", "pip", "install", "--no-deps", "--no-compile", "--target", site, requirement, cwd=tmp_path)
    installed = set(site.rglob("*"))

    company = Company(tmp_path / "workspace")
    company.case("A").under("x5-pa").call(60_000)
    company.write()
    elsewhere = {"cwd": company.folder, "PYTHONPATH": str(site), "PYTHONDONTWRITEBYTECODE": "1"}
    project = call(python, "-c", "from tollbook.project import PROJECT; print(PROJECT)", **elsewhere)
    assert project.startswith(str(site))
    assert "$8.99" in call(python, "-m", "tollbook", "run", **elsewhere)
    assert "0.008988" in call(python, "-m", "tollbook", "tariffs", "x5-pa", **elsewhere)
    assert query(company.folder, "select count(*) as passed from fct_checks where stage = 'model'")[0]["passed"] > 10
    assert set(site.rglob("*")) == installed


def test_the_lowest_allowed_versions_bill_the_demo(clone, tmp_path):
    dependencies = tomllib.loads((clone / "pyproject.toml").read_text())["project"]["dependencies"]
    lowest = [re.sub(r">=([^,]+).*", r"==\1", dependency) for dependency in dependencies]
    assert [pin for pin in lowest if "==" not in pin] == []
    call(sys.executable, "-m", "venv", "lowest", cwd=tmp_path)
    call("lowest/bin/pip", "install", *lowest, clone, cwd=tmp_path)

    def command(*arguments):
        return call(tmp_path / "lowest/bin/tollbook", *arguments, cwd=tmp_path)

    command("demo", "demo")
    for mart in ("fct_invoices", "fct_variances"):
        assert query(tmp_path / "demo", f"from {mart}") == query(clone / "demo", f"from {mart}")
    assert "0.022995" in command("explain", "-w", "demo", "FL-310", "2024-01")
    assert "0.008988" in command("tariffs", "x5-pa")
    command("export", "-w", "demo", "fct_invoices", "-o", "invoices.xlsx")
    assert zipfile.is_zipfile(tmp_path / "invoices.xlsx")
