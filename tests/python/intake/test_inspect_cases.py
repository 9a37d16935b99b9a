"""The files of tests/cases/calls, each through the source that `inspect` writes for it."""

import datetime as dt

import pytest
from support.company import query
from support.inspecting import ROUTING, Switchroom
from support.shared_files import REPOSITORY

from tollbook import pipeline

CASES = REPOSITORY / "tests/cases/calls"
SECONDS = {
    "billable-time.csv": 75, "broadworks.csv": 60.5, "calls.xml": 60, "continuation-rows.csv": 150,
    "cucm-type-row": 210, "key-value.log": 60, "mail-dates.csv": 180, "milliseconds.csv": 210,
    "minutes-and-seconds.csv": 155, "minutes.csv": 894, "no-duration.csv": 180, "no-header.csv": 172,
    "no-seconds.csv": 40, "opensips.csv": 180.2, "ribbon-gmt.ACT": 600, "ring-time.csv": 180,
    "rounded-duration.csv": 68, "sip-codes.csv": 120, "status-words.csv": 120, "their-route-column.csv": 90,
    "trade-headings.csv": 91.5, "undoubled-quotes.csv": 120, "whole-line-quoted.csv": 90, "zone-column.csv": 600,
    "zone-in-heading.csv": 600,
}  # fmt: skip
OF_SEVERAL_ROWS = {"asterisk-three-way.csv": 300, "freeswitch-both-legs.csv": 600, "invite-and-bye.log": 60}
OF_SHARED_IDS = {
    "joined-legs.csv": (
        "Call ID,Session ID,Start,From,To,Seconds\n"
        "a1,s1,2026-03-02 09:00:00,4105550100,3015550111,95\n"
        "b1,s1,2026-03-02 09:00:00,4105550100,3015550111,95\n"
        "a2,s2,2026-03-02 10:00:00,4105550100,3015550111,30\n",
        125,
    ),
    "queue-and-agent.csv": (
        "Call ID,Start,From,To,Seconds\n"
        "c1,2026-03-02 09:00:00,4105550100,3015550111,100\n"
        "c1,2026-03-02 09:00:40,4105550100,101,60\n"
        "c2,2026-03-02 09:00:10,4105550102,3015550111,30\n",
        130,
    ),
}
ANSWERS = {"ribbon-gmt.ACT": ("--set", "timezone=UTC")}
ON_MARCH_31 = ("ribbon-gmt.ACT", "zone-column.csv", "zone-in-heading.csv")


def with_case(folder, name):
    return Switchroom(folder).put(name, (CASES / name).read_bytes())


@pytest.mark.parametrize("name", SECONDS)
def test_the_saved_source_reads_the_right_seconds(tmp_path, name):
    room = with_case(tmp_path, name)
    room.write(name, *ROUTING, *ANSWERS.get(name, ()))
    assert room.seconds() == SECONDS[name]
    assert name not in ON_MARCH_31 or room.calls("clock") == ["UTC"]


def test_ribbons_time_zone_is_asked_for(tmp_path):
    assert "--set timezone=ZONE" in with_case(tmp_path, "ribbon-gmt.ACT").question("ribbon-gmt.ACT", *ROUTING)


def test_only_the_reasons_that_stand_are_given(tmp_path):
    output = with_case(tmp_path, "ring-time.csv").write("ring-time.csv", *ROUTING)
    assert "'duration' includes ringing" in output
    assert "'duration' is " not in output


def test_trade_headings_need_no_flag(tmp_path):
    room = with_case(tmp_path, "trade-headings.csv")
    room.write("trade-headings.csv")
    assert room.loaded().calls("direction, carrier, end_office") == [
        ("originating", "0701", "ALDROHXADS0"),
        ("terminating", "0702", "ALDROHXADS0"),
    ]


@pytest.mark.parametrize(
    ("name", "system"),
    [
        ("cucm-type-row", "CUCM"),
        ("broadworks.csv", "BroadWorks"),
        ("opensips.csv", "OpenSIPS"),
        ("invite-and-bye.log", "Kamailio"),
    ],
)
def test_the_system_is_named(tmp_path, name, system):
    assert system in with_case(tmp_path, name).inspect(name)[1].partition("\n")[0]


@pytest.mark.slow
def test_one_run_bills_every_case_rightly(tmp_path):
    room, expected = Switchroom(tmp_path), SECONDS | OF_SEVERAL_ROWS
    expected |= {name: seconds for name, (_, seconds) in OF_SHARED_IDS.items()}
    offices = {name: f"EO{number}" for number, name in enumerate(expected, 1)}
    rows = "".join(f"{office},x5-pa,America/New_York\n" for office in offices.values())
    room.table("end_offices", f"end_office,tariff_id,timezone\n{rows}")
    room.table("accounts", "account_id,name,carrier,tariff_id\nA,A,0288,x5-pa\n")
    for name, office in offices.items():
        room.put(name, OF_SHARED_IDS[name][0] if name in OF_SHARED_IDS else (CASES / name).read_bytes())
        room.write(name, *ROUTING, "--set", f"end_office={office}", *ANSWERS.get(name, ()))
    pipeline.run(room.workspace, dt.date(2026, 8, 1))
    usage = query(
        tmp_path, "select end_office, sum(seconds) as seconds, max(usage_date) as day from fct_daily_usage group by 1"
    )
    by_office = {row["end_office"]: row for row in usage}
    assert {name: float(by_office[office]["seconds"]) for name, office in offices.items()} == expected
    assert {by_office[offices[name]]["day"] for name in ON_MARCH_31} == {dt.date(2026, 3, 31)}
    rules = {row["rule"] for row in query(tmp_path, "select rule from fct_findings")}
    assert rules.isdisjoint({"doubtful_source", "rejected_records", "conflicting_duplicates"})
