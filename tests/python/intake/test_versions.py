"""Files that grow, move, or get another source, and a store that loses a part."""

import gzip
import json
import os
import pickle
import stat

import pytest
from support.intake import Intake, asterisk, call, log

from tollbook.intake.streaming import load_jobs
from tollbook.problems import RefusalError

WHOLE = log(1, 2, 123)


def test_the_same_bytes_under_a_new_name_add_nothing(tmp_path):
    intake = Intake(tmp_path).put("a.csv", log(1)).loaded().put("0.csv", log(1)).loaded()
    assert intake.remove("a.csv").loaded().loads() == [("a.csv", 1)]


@pytest.mark.parametrize("first", [log(1, 2), log(1, 2)[:-1]], ids=["ended", "typed with no last line end"])
def test_a_log_that_grew_by_whole_lines_is_a_second_file(tmp_path, first):
    intake = Intake(tmp_path).put("a.csv", first).loaded()
    assert intake.calls() == [10, 20]
    assert intake.put("a.csv", WHOLE).loaded().loads() == [("a.csv", 2), ("a.csv", 3)]


@pytest.mark.parametrize("cut", [2, 30], ids=["in the last field", "in an earlier field"])
@pytest.mark.parametrize(
    ("name", "packed"), [("a.csv", str.encode), ("a.csv.1.gz", lambda text: gzip.compress(text.encode()))]
)
def test_a_half_written_line_is_replaced_when_the_log_has_grown(tmp_path, cut, name, packed):
    intake = Intake(tmp_path).put("a.csv", WHOLE[:-cut]).loaded().remove("a.csv").put(name, packed(WHOLE)).loaded()
    assert (intake.calls("call_id"), intake.rejects(), intake.loads()) == (["c1", "c2", "c123"], [], [(name, 3)])


@pytest.mark.parametrize("runs", [["cut whole"], ["cut", "whole"], ["whole", "cut"]], ids=str)
def test_a_cut_copy_beside_the_whole_log_adds_nothing(tmp_path, runs):
    intake = Intake(tmp_path)
    for names in runs:
        for name in names.split():
            intake.put(name, WHOLE if name == "whole" else WHOLE[:-2])
        intake.loaded()
    assert (intake.loaded().plan.jobs, intake.calls("call_id")) == ([], ["c1", "c2", "c123"])


@pytest.mark.parametrize("cut", [3, 60, 150])
def test_a_quoted_log_may_be_cut_anywhere(tmp_path, cut):
    whole = asterisk(1) + asterisk(22)
    intake = Intake(tmp_path, {"format": "asterisk"}).put("a.csv", whole[:-cut]).loaded()
    assert (intake.calls(), intake.rejects("reason")[0][:25]) == ([10], "The last line is cut off.")
    assert (intake.put("a.csv", whole).loaded().calls(), intake.rejects()) == ([10, 220], [])


def test_a_half_written_first_record_refuses_nothing(tmp_path):
    intake = Intake(tmp_path).put("a.csv", log(1)[:-30]).loaded()
    assert intake.rejects("reason")[0].startswith("The last line is cut off.")


def while_loading(change):
    def loader(*arguments):
        change()
        return load_jobs(*arguments)

    return loader


def test_a_log_that_grows_during_a_run_is_read_as_it_was_fingerprinted(tmp_path):
    intake = Intake(tmp_path).put("a.csv", WHOLE[:-2])
    assert intake.load(while_loading(lambda: intake.put("a.csv", WHOLE))) == []
    assert intake.calls("call_id") == ["c1", "c2", "c12"]
    assert intake.loaded().calls("call_id") == ["c1", "c2", "c123"]


def test_a_log_that_is_rotated_during_a_run_waits_for_the_next(tmp_path):
    intake = Intake(tmp_path).put("a.csv", log(1, 2)).put("b.csv", log(4))
    problems = intake.load(while_loading(lambda: intake.put("a.csv", log(3)).remove("b.csv")))
    assert [problem[:24] for problem in problems] == ["cdrs/a.csv: It was rewri", "cdrs/b.csv: It was moved"]
    assert intake.loaded().calls() == [30]


def test_a_corrected_source_replaces_every_version_of_a_grown_log(tmp_path):
    intake = Intake(tmp_path, {"format": "asterisk"}).put("a.csv", asterisk(1)).loaded()
    intake.put("a.csv", asterisk(1) + asterisk(2)).loaded().sources({"format": "asterisk", "timezone": "UTC"}).loaded()
    assert (intake.calls("duration_ms, clock"), intake.plan.notices) == ([(10000, "UTC"), (20000, "UTC")], [])


def test_a_changed_source_names_the_archived_files_that_it_cannot_reload(tmp_path):
    intake = Intake(tmp_path, {"timezone": "UTC"}).put("old.csv", log(1)).loaded().remove("old.csv")
    (notice,) = intake.sources({"timezone": "America/Denver"}).loaded().plan.notices
    assert "1 loaded file no longer in cdrs/ (old.csv)" in notice
    assert intake.sources().loaded().plan.notices == []
    assert intake.calls("clock") == ["UTC"]


def test_a_changed_source_that_refuses_its_file_leaves_the_calls(tmp_path):
    intake = Intake(tmp_path).put("a.csv", log(1)).loaded().sources({"format": "emi"})
    assert (len(intake.load()), intake.calls()) == (1, [10])


def test_a_moved_file_follows_the_source_of_its_first_name(tmp_path):
    intake = Intake(tmp_path, {"files": "in/*", "timezone": "UTC"}).put("in/a.csv", log(1)).loaded()
    assert intake.remove("in/a.csv").put("done/a.csv", log(1)).loaded().plan.jobs == []
    intake.sources({"files": "in/*", "timezone": "America/Denver"}).loaded()
    assert (intake.loaded().plan.jobs, intake.calls("clock")) == ([], ["America/Denver"])
    assert intake.sources().loaded().calls("clock") == ["America/Denver"]


def test_the_same_bytes_under_two_sources_do_not_flip(tmp_path):
    sources = [{"files": "b/*", "timezone": "UTC"}, {"files": "c/*", "timezone": "America/Denver"}]
    intake = Intake(tmp_path, *sources).put("a.csv", log(1)).put("b/a.csv", log(1)).put("c/a.csv", log(1)).loaded()
    assert intake.plan.notices == ["cdrs/c/a.csv has the same bytes as cdrs/b/a.csv, so its own source is not used."]
    assert [intake.loaded().plan.jobs, intake.remove("b/a.csv").loaded().plan.jobs] == [[], []]
    assert intake.calls("clock") == ["UTC"]


def test_a_source_that_matches_nothing_is_noticed(tmp_path):
    intake = Intake(tmp_path, {"files": "pbx/*.cvs", "timezone": "UTC"}).put("pbx/a.csv", log(1)).loaded()
    assert intake.plan.notices == ["The source for 'pbx/*.cvs' matches no file under cdrs/."]


def flip_a_byte(path):
    content = bytearray(path.read_bytes())
    content[20] ^= 1
    path.write_bytes(content)


@pytest.mark.parametrize("kind", ["calls", "set_aside"])
@pytest.mark.parametrize("damage", [os.unlink, flip_a_byte])
def test_a_broken_part_is_loaded_again(tmp_path, kind, damage):
    intake = Intake(tmp_path).put("a.csv", log(1, 2, call(direction="up"))).put("b.csv", log(3)).loaded().loaded()
    damage(next(intake.workspace.store.glob(f"{kind}/*")))
    assert "loaded again from cdrs/" in intake.loaded().plan.notices[0]
    assert (sorted(intake.calls()), intake.rejects()) == ([10, 20, 30], [(4, "rejected")])
    assert [load.load_order for load in intake.manifest.loads] == [1, 2]
    assert intake.loaded().plan.jobs == []


def test_a_lost_part_names_the_files_that_would_mend_it(tmp_path):
    intake = Intake(tmp_path).put("a.csv", log(1)).put("b.csv", log(2)).loaded().remove("b.csv")
    next(intake.workspace.store.glob("calls/*")).unlink()
    for _ in range(2):
        (problem,) = intake.load()
        assert "It is missing, and held calls of b.csv. Restore it" in problem
    assert intake.put("from the archive.csv", log(2)).loaded().calls() == [10, 20]


def test_a_lost_earlier_version_is_covered_by_the_grown_log(tmp_path):
    intake = Intake(tmp_path).put("a.csv", log(1)).loaded()
    (first,) = intake.workspace.store.glob("calls/*")
    intake.put("a.csv", log(1, 2)).loaded()
    first.unlink()
    assert intake.loaded().calls() == [10, 20]


def test_a_part_is_checked_by_content_before_it_is_read(tmp_path):
    manifest = Intake(tmp_path).put("a.csv", log(1)).loaded().manifest
    flip_a_byte(manifest.path_of(manifest.data_files[0]))
    with pytest.raises(RefusalError, match=r"It is damaged\. `tollbook run` loads its calls again"):
        manifest.check_files(manifest.data_files)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"format_version": 3, "loads": "other"}, "store/ has format 3, and this Tollbook reads up to 2. Upgrade"),
        ({"parts": []}, "It is damaged. Restore it from a backup"),
        ({"next_load_id": 1}, "It is damaged"),
        ({"loads": [1]}, "It is damaged"),
        ("{", "It is damaged"),
        (None, "It is missing, yet the store holds data"),
    ],
)
def test_a_store_that_cannot_be_opened_is_left_alone(tmp_path, change, message):
    intake = Intake(tmp_path).put("a.csv", log(1)).loaded().put("b.csv", log(2))
    path = intake.workspace.store / "manifest.json"
    content = json.dumps(json.loads(path.read_text()) | change) if isinstance(change, dict) else change
    path.write_text(content) if content else path.unlink()
    before = {path: path.read_bytes() for path in intake.workspace.store.rglob("*.*")}
    with pytest.raises(RefusalError, match=message):
        intake.load()
    assert {path: path.read_bytes() for path in intake.workspace.store.rglob("*.*")} == before


def test_the_store_is_its_owners_alone_even_if_it_was_made_open(tmp_path):
    intake = Intake(tmp_path).put("a.csv", log(1))
    for folder in (intake.workspace.store, intake.workspace.work):
        folder.mkdir()
        folder.chmod(0o777)
    paths = [intake.loaded().workspace.work, intake.workspace.store, *intake.workspace.store.rglob("*")]
    assert {stat.S_IMODE(path.stat().st_mode) for path in paths} == {0o700, 0o600}


def test_jobs_and_their_outcome_can_cross_processes(tmp_path):
    def loader(*arguments):
        function, arguments = pickle.loads(pickle.dumps((load_jobs, arguments)))
        return pickle.loads(pickle.dumps(function(*arguments)))

    intake = Intake(tmp_path).put("a.csv", log(1, 2, "broken")).put("b.csv", "prose")
    assert (len(intake.load(loader)), intake.calls()) == (1, [10, 20])
