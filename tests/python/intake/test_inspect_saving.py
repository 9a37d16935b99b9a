"""What `inspect --write` does to tollbook.yml for a file of calls."""

import pytest
from support.inspecting import ROUTING, SET, Switchroom
from support.intake import asterisk, log

from tollbook.cli import inspection
from tollbook.inputs.sources import Source
from tollbook.intake.patterns import patterns_for_calls

EXPORT = "Start,From,To,Duration,Talk Time\n2026-03-02 09:00:00,4105550100,3015550111,70,61\n"
OTHER = "when,ani,dnis,secs\n2026-03-02 09:00:00,4105550100,3015550111,5\n"


@pytest.mark.parametrize(
    ("name", "later", "another"),
    [
        ("sbc/2026-03.csv", "sbc/2026-04.csv", "pbx/2026-04.csv"),
        ("2026-03.csv", "2026-04.csv", "pbx/2026-04.csv"),
        ("calls March 2026.csv", "calls April 2026.csv", "log April 2026.csv"),
        ("sbc2-20260301-0001.csv.gz", "sbc2-20260401-0713.csv", "sbc3-20260401-0001.csv"),
        ("cdr_Cluster_01_202603021400_123", "cdr_Cluster_01_202604021400_9", "cmr_Cluster_01_202604021400_9"),
        ("cic0288_17.txt", "cic0288_18.txt", "cic0432_18.txt"),
        ("2026/03/calls.csv", "2026/04/calls.csv", "2026/04/texts.csv"),
    ],
)
def test_the_pattern_takes_in_the_next_file_and_not_anothers(name, later, another):
    source = Source(next(patterns_for_calls(name, ["0288"])))
    assert (source.matches([later]), source.matches([another])) == (True, False)


def test_two_layouts_in_one_folder_each_keep_their_own_source(tmp_path):
    room = Switchroom(tmp_path).put("x/2026-03.csv", EXPORT).put("x/other.csv", OTHER).put("x/ours.csv", log(1))
    room.write("x/2026-03.csv", *ROUTING)
    room.write("x/other.csv", *ROUTING)
    assert room.put("x/2026-04.csv", EXPORT.replace("03-02", "04-02")).seconds() == 61 + 61 + 5 + 10


def test_a_new_layout_under_an_old_pattern_gets_a_source_before_it(tmp_path):
    room = Switchroom(tmp_path).put("x/2026-03.csv", EXPORT)
    room.write("x/2026-03.csv", *ROUTING)
    room.put("x/new.csv", OTHER).write("x/new.csv", *ROUTING)
    assert [each["files"] for each in room.saved] == ["x/new*.csv", "x/*.csv"]
    assert room.seconds() == 66


def test_another_carriers_file_does_not_change_the_firsts(tmp_path):
    room = Switchroom(tmp_path).put("calls-1.csv", EXPORT)
    room.write("calls-1.csv", *ROUTING)
    room.put("calls-2.csv", EXPORT.replace("09:", "10:")).write("calls-2.csv", "--set", "carrier=0432")
    assert room.loaded().calls("carrier") == ["0288", "0432"]


def test_a_nearly_right_source_keeps_its_choices_and_comments(tmp_path):
    room = Switchroom(tmp_path).put(
        "a.csv", "Route,CLD,CLI,Secs,Setup\nGold,3015550111,4105550100,60,30/03/2026 23:59\n"
    )
    room.workspace.settings_file.write_text(
        "company: A\nsources:\n  # The wholesaler\n  - files: a.csv\n    timezone: UTC  # they said so\n"
        "    columns: {started_at: Setup, duration_seconds: Secs, calling_number: CLD, called_number: CLI}\n"
        "    set: {direction: originating, carrier: 0432, end_office: EO1}\n"
    )
    room.write("a.csv")
    assert room.loaded().calls("calling_number, carrier, clock, route") == [("3015550111", "0432", "UTC", None)]
    assert {"# The wholesaler", "timezone: UTC  # they said so"} <= set(
        map(str.strip, room.workspace.settings_file.read_text().splitlines())
    )


def test_what_no_file_shows_is_asked_for_and_never_made_up(tmp_path):
    room = Switchroom(tmp_path).put("a.csv", EXPORT)
    asked = room.question("a.csv")
    assert ["--set direction=" in asked, "--set carrier=" in asked, "--set end_office=" in asked] == [True, True, False]
    status, output = room.inspect("a.csv")
    assert (status, "set: {end_office: EO1}" in output) == (0, True)
    room.table("accounts", "account_id,name,carrier,tariff_id\nA,A,0288,x5-pa\n")
    room.write("a.csv", "--set", "direction=terminating")
    assert room.saved[0]["set"] == SET


def test_listed_trunks_stand_in_for_the_direction_and_carrier(tmp_path):
    room = Switchroom(tmp_path).put("a.csv", asterisk())
    assert "The busiest here: att, 100" in room.question("a.csv")
    room.table("trunks", "trunk,carrier\natt,0288\n").write("a.csv")
    assert room.saved[0]["set"] == {"end_office": "EO1"}


def test_next_months_other_direction_is_read_and_internal_calls_are_not(tmp_path):
    header, row = "Start,From,To,Secs,Direction\n", "2026-03-02 09:00:00,4105550100,3015550111,60,"
    room = Switchroom(tmp_path).put("1.csv", f"{header}{row}Inbound\n{row.replace('09:', '10:')}Internal\n")
    room.write("1.csv", "--set", "carrier=0288")
    assert room.put("2.csv", f"{header}{row}Outbound\n").loaded().calls("direction") == ["terminating", "originating"]


def test_a_flag_that_the_file_contradicts_saves_nothing(tmp_path):
    room = Switchroom(tmp_path).put("a.csv", EXPORT)
    asked = room.question("a.csv", *ROUTING, "--column", "duration_seconds=Duration")
    assert "The file contradicts your flag. 'Duration' includes ringing" in asked
    room.take_likely_answers(asked)
    assert room.seconds() == 61


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (("--set", "timezon=UTC"), "Did you mean timezone"),
        (("--set", "timezone=Mars"), "timezone: 'Mars'"),
        (("--column", "duration_seconds=Tallk Time"), "Did you mean Talk Time?"),
        (("--scale", "rate=2"), "--scale is for bills"),
    ],
)
def test_a_wrong_flag_is_refused_with_its_cure(tmp_path, flags, message):
    room = Switchroom(tmp_path).put("a.csv", EXPORT)
    status, output = room.inspect("a.csv", "--write", *ROUTING, *flags)
    assert (status, message in output, room.saved) == (1, True, []), output


def test_a_terminal_is_asked(tmp_path, monkeypatch):
    replies = iter(["originating", "0432"])
    monkeypatch.setattr(inspection, "can_ask", lambda: True)
    monkeypatch.setattr("click.prompt", lambda *_, **__: next(replies))
    room = Switchroom(tmp_path).put("a.csv", EXPORT)
    room.write("a.csv")
    assert room.loaded().calls("direction, carrier") == [("originating", "0432")]
