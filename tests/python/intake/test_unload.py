import pytest
from support.company import tollbook
from support.intake import Intake, call, log, zipped

from tollbook.problems import RefusalError
from tollbook.store.unload import undo_unload, unload

WRONG, CORRECTED = log(1, 2), log(call(1, duration_seconds=11), call(2, duration_seconds=22))


def test_an_unloaded_file_stays_out_under_any_name_until_that_is_undone(tmp_path):
    intake = Intake(tmp_path).put("a.csv", WRONG).put("b.csv", log(3)).loaded()
    unload(intake.workspace, "cdrs/a.csv")
    assert intake.put("copy.csv", WRONG).loaded().calls() == [30]
    assert undo_unload(intake.workspace, "a.csv") == ["a.csv"]
    assert intake.loaded().calls() == [30, 10, 20]


@pytest.mark.parametrize("is_run_between", [False, True])
def test_the_wrong_file_is_unloaded_when_a_corrected_one_was_saved_over_it(tmp_path, is_run_between):
    intake = Intake(tmp_path).put("a.csv", WRONG).loaded().put("a.csv", CORRECTED)
    if is_run_between:
        intake.loaded()
    unload(intake.workspace, "a.csv")
    assert intake.loaded().calls() == [11, 22]


def test_a_second_unload_does_not_bar_the_corrected_file(tmp_path):
    intake = Intake(tmp_path).put("a.csv", WRONG).loaded().put("a.csv", CORRECTED)
    unload(intake.workspace, "a.csv")
    with pytest.raises(RefusalError, match="is already unloaded"):
        unload(intake.workspace, "a.csv")
    assert intake.loaded().calls() == [11, 22]


@pytest.mark.parametrize("later", [log(3, 4), log(1, 2, 3)], ids=["rotated", "grown"])
def test_the_versions_of_a_log_are_listed_rather_than_guessed(tmp_path, later):
    intake = Intake(tmp_path).put("a.csv", WRONG).loaded().put("a.csv", later).loaded()
    with pytest.raises(RefusalError, match="was loaded 2 times") as refusal:
        unload(intake.workspace, "a.csv")
    earlier, now = (problem.message for problem in refusal.value.problems)
    assert earlier.endswith("(2 records, an earlier version)")
    unload(intake.workspace, now.split()[2])
    assert intake.calls() == [10, 20]


def test_all_versions_of_a_name_can_be_unloaded(tmp_path):
    intake = Intake(tmp_path).put("a.csv", log(1)).loaded().put("a.csv", log(2)).loaded().remove("a.csv")
    unload(intake.workspace, "a.csv", every_version=True)
    assert (intake.loads(), list(intake.workspace.store.glob("calls/*"))) == ([], [])


@pytest.mark.parametrize("content", [log(1), "prose", b"PK\x03\x04 cut"], ids=["new", "refused", "damaged archive"])
def test_a_file_that_is_not_loaded_can_be_kept_out(tmp_path, content):
    intake = Intake(tmp_path).put("a.csv", content)
    unload(intake.workspace, "a.csv")
    assert intake.loaded().loads() == []


def test_an_archive_is_unloaded_whole_or_by_member(tmp_path):
    intake = Intake(tmp_path).put("may.zip", zipped({"a.csv": log(1), "b.csv": log(2), "c.csv": log(3)})).loaded()
    unload(intake.workspace, "may.zip/b.csv")
    assert intake.loaded().calls() == [10, 30]
    unload(intake.workspace, "may.zip")
    assert intake.loaded().calls() == []


def test_the_command_says_what_it_did_or_what_may_be_meant(tmp_path):
    Intake(tmp_path).put("may/calls.csv", WRONG).loaded()
    missed, done = (tollbook("unload", name, "-w", tmp_path) for name in ("may/call.csv", "may/calls.csv"))
    assert (missed.returncode, done.returncode) == (1, 0)
    assert "is not loaded. Did you mean may/calls.csv?" in missed.stderr
    assert done.stdout.startswith("Unloaded may/calls.csv (2 records, fingerprint ")
