"""Which files of a format 1 store are worth loading again."""

import json

import pytest
from support.intake import HEADER, Intake, asterisk, call, log

from tollbook.intake import upgrade
from tollbook.intake.loading import plan_loads
from tollbook.intake.sources import read_sources

PBX = {"files": "pbx*", "format": "asterisk"}
BY_CHANNEL = {"files": "channels*", "columns": {"in_channel": "channel"}}
ONE_MINUTE = call(call_id="", started_at="5/2/2024 9:00")
FILES = {
    "pbx.csv": (asterisk(), upgrade.LEGS),
    "channels.csv": (log(f"{call(1)},SIP/att-00000001", header=f"{HEADER},channel"), upgrade.LEGS),
    "minutes.csv": (log(ONE_MINUTE, ONE_MINUTE), upgrade.NO_SECONDS),
    "jip.csv": (log(f"{call(2)},412555", header=f"{HEADER},JIP"), upgrade.HEADINGS),
    "ids.csv": (log(3, 3), ""),
    "distinct minutes.csv": (log(ONE_MINUTE, call(4, call_id="")), ""),
    "seconds.csv": (log(*[call(call_id="", started_at="2024-05-02 09:00:01")] * 2), ""),
}


@pytest.fixture
def intake(tmp_path):
    intake = Intake(tmp_path, PBX, BY_CHANNEL)
    for name, (text, _) in FILES.items():
        intake.put(name, text)
    path = intake.loaded().workspace.store / "manifest.json"
    manifest = json.loads(path.read_bytes()) | {"format_version": 1}
    for load in manifest["loads"]:
        del load["store_format"], load["reload_reason"]
    path.write_text(json.dumps(manifest))
    return intake


def reasons(intake):
    return {load.file_name: load.reload_reason for load in intake.manifest.loads}


def test_each_file_is_looked_at_once_and_none_is_loaded(intake):
    assert intake.loaded().plan.jobs == []
    assert reasons(intake) == {name: reason for name, (_, reason) in FILES.items()}
    assert "4 files worth loading again" in intake.plan.notices[0]
    assert intake.loaded().plan.notices == []


def test_a_reload_takes_those_that_are_present_and_names_the_rest(intake):
    intake.loaded().remove("minutes.csv")
    sources, _ = read_sources([PBX, BY_CHANNEL])
    plan = plan_loads(intake.workspace, intake.manifest, sources, reload=True)
    assert [job.file.name for job in plan.jobs] == ["channels.csv", "jip.csv", "pbx.csv"]
    assert plan.notices == ["Not in cdrs/, so not loaded again: minutes.csv."]


def test_a_grown_log_replaces_its_outdated_version(intake):
    intake.put("pbx.csv", asterisk(1) + asterisk(2)).loaded()
    assert (intake.calls(file="pbx.csv"), reasons(intake)["pbx.csv"]) == ([10, 20], "")
