"""Faults that need no dbt to show."""

import gzip
import os
import signal
import subprocess
import sys

import duckdb
import pytest
from support.company import tollbook
from support.intake import Intake, call, log

from tollbook.machine_faults import FULL_DISK, NO_MEMORY, as_refusal
from tollbook.problems import Problem, RefusalError
from tollbook.sql import connect

LOAD = """
import os, pathlib, resource, signal, sys
from support.intake import Intake
from tollbook.machine_faults import as_refusal
{setup}
try:
    print(*Intake(pathlib.Path(sys.argv[1])).load())
except Exception as error:
    print(as_refusal(error))
"""
KILLED_AT_A_RENAME = """
replace, renames = pathlib.Path.replace, iter(range(1, 99))
def replace_or_die(self, target):
    if "store" in target.parts and next(renames) == {count}:
        os.kill(os.getpid(), signal.SIGKILL)
    return replace(self, target)
pathlib.Path.replace = replace_or_die
"""
NO_ROOM_FOR_PARQUET = """
from tollbook.intake.data_files import Writer
finish = Writer.finish
def finish_with_no_room(writer):
    resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))
    finish(writer)
Writer.finish = finish_with_no_room
"""


def load_apart(intake, setup):
    command = [sys.executable, "-c", LOAD.format(setup=setup), intake.workspace.root]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    return subprocess.run(command, capture_output=True, text=True, check=False, env=environment)


@pytest.fixture
def intake(tmp_path):
    return Intake(tmp_path).put("a.csv", log(1)).loaded().put("b.csv", log(2, 3, call(direction="up")))


@pytest.mark.parametrize("count", [1, 2, 3, 4], ids=["ids", "set-aside part", "calls part", "commit"])
def test_a_load_killed_at_any_rename_is_wholly_absent(intake, count):
    assert load_apart(intake, KILLED_AT_A_RENAME.format(count=count)).returncode == -signal.SIGKILL
    assert (intake.calls(), intake.rejects()) == ([10], [])
    assert (intake.loaded().calls(), intake.rejects()) == ([10, 20, 30], [(4, "rejected")])
    kept = {intake.manifest.path_of(part).name for part in intake.manifest.data_files} | {"manifest.json"}
    assert {path.name for path in intake.workspace.store.rglob("*.*")} == kept


@pytest.mark.parametrize("room", [20, 1500], ids=["in Python", "in DuckDB"])
def test_a_load_with_no_room_says_so_and_loses_nothing(intake, room):
    finished = load_apart(intake, f"resource.setrlimit(resource.RLIMIT_FSIZE, ({room}, {room}))")
    assert (finished.stdout.strip(), finished.stderr) == (FULL_DISK, "")
    assert (intake.calls(), intake.loaded().calls()) == ([10], [10, 20, 30])


def test_a_large_load_with_no_room_says_so_and_loses_nothing(intake):
    finished = load_apart(intake.put("b.csv", log(*[2] * 20_000)), NO_ROOM_FOR_PARQUET)
    assert (finished.stdout.strip(), finished.stderr) == (FULL_DISK, "")
    assert (intake.calls(), intake.loaded().calls()) == ([10], [10, *[20] * 20_000])


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_files_past_the_limits_are_refused_in_little_memory(tmp_path):
    intake = Intake(tmp_path).put("rows.gz", gzip.compress(log().encode()) + gzip.compress(b"x\n" * 2**24) * 100)
    intake.put("line.gz", gzip.compress(b"9" * 2**25) * 100).put("blank.gz", gzip.compress(b"\n" * 2**25) * 100)
    peak = (
        "import atexit; atexit.register(lambda: print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0]))"
    )
    *problems, kilobytes = load_apart(intake, peak).stdout.splitlines()
    assert problems[0].count("cdrs/") >= 3
    assert (intake.loads(), int(kilobytes) < 600_000) == ([], True)


def test_a_second_run_says_who_holds_the_workspace(intake):
    with intake.workspace.locked():
        second = tollbook("run", "-w", intake.workspace.root)
    assert second.returncode == 1
    assert f"This workspace is in use by process {os.getpid()} of " in second.stderr
    assert intake.loaded().calls() == [10, 20, 30]


def test_a_cut_off_gzip_loads_once_it_is_whole(intake):
    packed = gzip.compress(log(*range(4, 60)).encode())
    (problem,) = intake.put("c.gz", packed[:-20]).load()
    assert "If it is still being copied, run again later" in problem
    assert intake.calls() == [10, 20, 30]
    assert intake.put("c.gz", packed).loaded().calls() == list(range(10, 600, 10))


def duckdb_error(query, **settings):
    with connect(**settings) as connection, pytest.raises(duckdb.Error) as raised:
        connection.execute(query).fetchall()
    return raised.value


def failed_model(message):
    return RefusalError("The models could not be built.", [Problem(f"Runtime Error in model x {message}", "x")])


def test_exhausted_memory_has_one_message_wherever_it_comes_from():
    error = duckdb_error("select list(range) from range(20000000)", memory_limit="10MB", temp_directory="")
    assert {str(as_refusal(each)) for each in (error, MemoryError(), failed_model(error))} == {NO_MEMORY}


def test_a_full_disk_has_one_message_wherever_it_comes_from():
    error, wrapped = OSError(28, "No space left on device"), ValueError("A library's own error")
    wrapped.__context__ = error
    errors = (error, wrapped, duckdb.IOException(f"IO Error: {error.strerror}"), failed_model(error))
    assert {str(as_refusal(each)) for each in errors} == {FULL_DISK}


def test_an_engines_error_does_not_quote_a_phone_number():
    error = duckdb_error("select cast('4125550101,(215) 555-0100' as integer)")
    for each in (error, failed_model(error)):
        assert "Conversion Error" in str(as_refusal(each))
        assert "555" not in str(as_refusal(each))


def test_a_bug_keeps_its_traceback_and_a_users_figures_are_not_masked():
    refusal = RefusalError("1 problem.", [Problem("'20240501' is wrong.")])
    assert (as_refusal(KeyError("x")), str(as_refusal(refusal))) == (None, str(refusal))
