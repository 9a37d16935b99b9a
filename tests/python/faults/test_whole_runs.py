"""Faults in a whole run. After each, the last good outputs can be read, and a later run bills as an undisturbed one."""

import resource
import shutil
import signal
import subprocess
import sys

import pytest
from support.company import Company, query, tollbook
from support.intake import call, log

pytestmark = pytest.mark.slow

# 1,000 originating minutes a call, at Xchange's $0.02057.
ONE_CALL, THREE_CALLS = "20.57", "61.71"
RUN = ("run", "--as-of", "2024-06-05", "-w")
KILLED_IN = """
import importlib, os, signal, sys
*path, name = sys.argv.pop(1).split(":")
owner = importlib.import_module(path[0])
for step in path[1:]:
    owner = getattr(owner, step)
getattr(owner, name)
setattr(owner, name, lambda *_, **__: os.kill(os.getpid(), signal.SIGKILL))
from tollbook.cli.main import main
main()
"""
HOLDER = """
import duckdb, sys
connection = duckdb.connect(sys.argv[1])
print(flush=True)
input()
print(*connection.execute(sys.argv[2]).fetchone())
"""
STAGES = (
    "tollbook.store.manifest:DataFile:keep",
    "tollbook.cli.screen:_ScreenProgress:advance",
    "tollbook.warehouse.dbt:Dbt:invoke",
    "tollbook.store.usage:write_atomically",
    "tollbook.pipeline:swap_in",
)


def calls(*numbers):
    cells = {"duration_seconds": 60000, "direction": "O", "calling_number": "4105550100", "called_number": "3015550101"}
    return log(*(call(number, **cells, carrier="MD", end_office="MD") for number in numbers))


def total(folder):
    return str(query(folder, "select sum(total_usd) as total from fct_invoices")[0]["total"])


def assert_runs_to(folder, expected):
    finished = tollbook(*RUN, folder)
    assert finished.returncode == 0, finished.stderr
    assert total(folder) == expected


@pytest.fixture(scope="module")
def published(tmp_path_factory):
    company = Company(tmp_path_factory.mktemp("faults"))
    company.case("MD").under("xchange-md")
    company.write().cdrs.mkdir()
    (company.folder / "cdrs/a.csv").write_text(calls(1))
    assert_runs_to(company.folder, ONE_CALL)
    return company.folder


@pytest.fixture
def folder(published, tmp_path):
    """With two more calls to load."""
    copy = shutil.copytree(published, tmp_path / "workspace")
    (copy / "cdrs/b.csv").write_text(calls(2, 33))
    return copy


def test_a_run_killed_at_each_stage_in_turn(folder, tmp_path):
    # Not `python -c`: Great Expectations imports pyspark, which then takes the process for a doctest and exits.
    script = tmp_path / "killed.py"
    script.write_text(KILLED_IN)
    for stage in STAGES:
        killed = subprocess.run([sys.executable, script, stage, *RUN, folder], capture_output=True, check=False)
        assert killed.returncode == -signal.SIGKILL, (stage, killed.stderr)
        assert total(folder) == ONE_CALL
    assert_runs_to(folder, THREE_CALLS)


def test_a_disk_that_fills_sooner_or_later(folder):
    for room in (1000, 2**21):
        full = tollbook(
            *RUN, folder, preexec_fn=lambda room=room: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))
        )
        assert (full.returncode, "Traceback" in full.stderr) == (1, False), full.stderr
        assert "Free some space" in full.stderr
        assert total(folder) == ONE_CALL
    assert_runs_to(folder, THREE_CALLS)


def test_a_reader_holds_the_database_while_a_damaged_store_is_repaired(folder):
    (part,) = folder.glob("store/calls/*")
    part.write_bytes(part.read_bytes()[::-1])
    shutil.rmtree(folder / "store/usage")
    command = [sys.executable, "-c", HOLDER, folder / "out/tollbook.duckdb", "select sum(total_usd) from fct_invoices"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as reader:
        reader.stdout.readline()
        assert_runs_to(folder, THREE_CALLS)
        assert reader.communicate("\n")[0].strip() == ONE_CALL
    assert total(folder) == THREE_CALLS


def test_a_log_whose_last_line_was_half_written(folder):
    (folder / "cdrs/b.csv").write_text(calls(2, 33)[:-2])
    assert_runs_to(folder, THREE_CALLS)
    (folder / "cdrs/b.csv").write_text(calls(2, 33))
    assert_runs_to(folder, THREE_CALLS)


def test_a_newer_store_a_lost_part_and_a_cut_off_gzip_each_leave_the_outputs(folder, published):
    def assert_refused(message):
        finished = tollbook(*RUN, folder)
        assert (finished.returncode, message in finished.stderr, total(folder)) == (1, True, ONE_CALL), finished.stderr

    manifest = folder / "store/manifest.json"
    manifest.write_text(manifest.read_text().replace('"format_version": 2', '"format_version": 3'))
    assert_refused("Upgrade Tollbook")
    shutil.copy(published / "store/manifest.json", manifest)
    (folder / "cdrs/a.csv").unlink()
    next(folder.glob("store/calls/*")).unlink()
    assert_refused("held calls of a.csv")
    (folder / "cdrs/a.csv").write_text(calls(1))
    (folder / "cdrs/c.gz").write_bytes(b"\x1f\x8b\x08\x00")
    assert_refused("cdrs/c.gz: It is cut off")
    (folder / "cdrs/c.gz").unlink()
    assert_runs_to(folder, THREE_CALLS)
