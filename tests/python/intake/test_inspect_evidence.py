"""Each kind of evidence, in files of layouts that no preset has. The seconds are worked with a pencil."""

import json

import pytest
from support.inspecting import ROUTING, SET, Switchroom

AB = "4105550100,3015550111"
DAY = "2026-03-02"


def table(header, *rows):
    """`AB` stands for two numbers, and `@` for a date."""
    return "".join(f"{line}\n" for line in (header, *rows) if line).replace("AB", AB).replace("@", f"{DAY} ")


def json_line(hour, milliseconds, result):
    parties = {"from": {"number": "4105550100"}, "to": {"number": "3015550111"}}
    return (
        json.dumps(parties | {"startTime": f"{DAY}T{hour}:00:00Z", "durationMs": milliseconds, "result": result}) + "\n"
    )


READ = {
    "talk time beside a longer duration": (
        table("Start,From,To,Duration,Talk Time", "@09:00:00,AB,70,61", "@10:00:00,AB,25,0"),
        61,
    ),
    "billable seconds that are talk time": (
        table("Start,From,To,Duration,Billable Seconds", "@09:00:00,AB,70,61", "@10:00:00,AB,25,0"),
        61,
    ),
    "a total with its ring time": (
        table("Start,From,To,Total Duration,Ring Time", "@09:00:00,AB,70,9", "@10:00:00,AB,25,25"),
        61,
    ),
    "a ring time that the times show to be included": (
        table("Start,End,From,To,Duration,Ring Secs", "@09:00:00,@09:01:10,AB,70,9"),
        61,
    ),
    "a ring time that the times show to be apart": (
        table("Start,End,From,To,Duration,Ring Secs", "@09:00:00,@09:01:19,AB,70,9"),
        70,
    ),
    "a ring time with no duration": (table("Start,End,From,To,Ring Secs", "@09:00:00,@09:01:10,AB,9"), 61),
    "billed in steps of six seconds": (
        table(
            "Start,From,To,Billsec,Actual Duration", "@09:00:00,AB,30,7", "@10:00:00,AB,66,61", "@11:00:00,AB,126,122"
        ),
        190,
    ),
    "whole minutes beside the times": (
        table(
            "Start,Answer,End,From,To,Minutes",
            "@09:00:00,@09:00:05,@09:00:12,AB,1",
            "@10:00:00,@10:00:05,@10:01:06,AB,2",
        ),
        68,
    ),
    "minutes that only the times show": (
        table("Start,End,From,To,Duration", "@09:00:00,@09:02:30,AB,2.5", "@10:00:00,@10:00:06,AB,0.1"),
        156,
    ),
    "whole minutes that only the times show": (
        table("Start,End,From,To,Duration", "@09:00:00,@09:02:30,AB,3", "@10:00:00,@10:00:46,AB,1"),
        196,
    ),
    "tenths": (table("Start,End,From,To,Duration", "@09:00:00,@09:02:00,AB,1203", "@10:00:00,@10:00:30,AB,301"), 150.4),
    "milliseconds with ringing": (
        table(
            "Start,Answer,End,From,To,Duration",
            "@09:00:00,@09:00:10,@09:01:10,AB,70000",
            "@10:00:00,@10:00:20,@10:00:50,AB,50000",
        ),
        90,
    ),
    "seconds that the charge shows": (
        table("Start,From,To,Duration,Rate,Cost", "@09:00:00,AB,6.0,0.60,0.06", "@10:00:00,AB,1.5,0.60,0.015"),
        7.5,
    ),
    "whole minutes that the charge shows": (
        table("Start,From,To,Duration,Rate,Amount", "@09:00:00,AB,3,$0.02,$0.06", "@10:00:00,AB,12,$0.02,$0.24"),
        900,
    ),
    "a decimal comma": (table("Start;From;To;Duration (min)", "@09:00:00;4105550100;3015550111;2,5"), 150),
    "Q.850 causes": (
        table("Start,From,To,Duration,Release Cause", "@09:00:00,AB,60,16", "@10:00:00,AB,30,19", "@11:00:00,AB,4,17"),
        60,
    ),
    "named causes": (
        table(
            "Start,From,To,Duration,Hangup Cause",
            "@09:00:00,AB,60,NORMAL_CLEARING",
            "@10:00:00,AB,30,ORIGINATOR_CANCEL",
        ),
        60,
    ),
    "a SIP response with its phrase": (
        table("Start,From,To,Duration,Final Response", "@09:00:00,AB,60,200 OK", "@10:00:00,AB,30,486 Busy Here"),
        60,
    ),
    "causes that are not Q.850's": (table("Start,From,To,Duration,Terminate Cause Id", "@09:00:00,AB,60,1"), 60),
    "a weekday in the date": (table("From,To,Date,Time,Duration", "AB,Mon 03/16/2026,9:01 AM,0:03:20"), 200),
    "abbreviated headings": (
        table("CALL_DT,CALL_TM,ORIG_NBR,TERM_NBR,BILL_DUR,ACT_DUR", "20260302,090000,AB,66,61.5"),
        61.5,
    ),
    "a flag": (table("Start,From,To,Duration,Is Answered", "@09:00:00,AB,60,true", "@10:00:00,AB,30,false"), 60),
    "a flag under our own name": (
        table("Start,From,To,Duration,Answered", "@09:00:00,AB,60,Y", "@10:00:00,AB,30,N"),
        60,
    ),
    "status words under any heading": (
        table("Start,From,To,Duration,Remarks", "@09:00:00,AB,60,Answered", "@10:00:00,AB,30,No answer"),
        60,
    ),
    "missed calls among directions": (
        table("Start,From,To,Duration,Type", "@09:00:00,AB,60,Incoming", "@10:00:00,AB,30,Missed"),
        60,
    ),
    "an answer time of zero": (
        table("setup,connect,disconnect,ani,dnis", "1772460000,1772460005,1772460065,AB", "1772463600,0,1772463630,AB"),
        60,
    ),
    "an answer time of all zeros": (
        table(
            "Start,Answer,End,From,To", "@09:00:00,@09:00:05,@09:01:05,AB", "@10:00:00,0000-00-00 00:00:00,@10:00:30,AB"
        ),
        60,
    ),
    "only an answer time and an end": (
        table("Connect Time,Disconnect Time,CLI,CLD", "@09:00:05,@09:01:05,AB", ",@10:00:30,AB"),
        60,
    ),
    "times of day under one date": (
        table(
            "Date,Start Time,Answer Time,End Time,From,To,Duration",
            "03/20/2026,09:00:00,09:00:10,09:01:10,AB,70",
            "03/20/2026,10:00:00,,10:00:30,AB,30",
        ),
        60,
    ),
    "a compact date and time": (table("Call Date,Call Time,ANI,DNIS,Secs", "20260302,090000,AB,61"), 61),
    "types of record": (
        table(
            "Record Type,Start,From,To,Duration",
            "START,@09:00:00,AB,",
            "INTERIM,@09:00:00,AB,60",
            "STOP,@09:00:00,AB,95",
            "ATTEMPT,@10:00:00,AB,12",
        ),
        95,
    ),
    "a duration on the INVITE's row": (
        table("Method,Time,From,To,Duration", "INVITE,@09:00:00,AB,60", "BYE,@09:01:00,AB,0"),
        60,
    ),
    "texts among calls": (table("Start,From,To,Duration,Service", "@09:00:00,AB,60,Voice", "@10:00:00,AB,1,SMS"), 60),
    "data sessions among calls": (
        table("Start,From,To,Duration,Bytes", "@09:00:00,AB,60,0", "@10:00:00,4105550100,,581,9000"),
        60,
    ),
    "both legs": (table("Id,Leg,Start,From,To,Duration", "1,A,@09:00:00,AB,60", "2,B,@09:00:01,AB,60"), 60),
    "both legs with ids of their own": (
        table("UUID,Direction,Start,From,To,Duration", "u1,inbound,@09:00:00,AB,60", "u2,outbound,@09:00:00,AB,60"),
        60,
    ),
    "continuation rows": (table("When,From,To,Talk", "@09:00:00,AB,0:01:00", ",AB,0:00:30"), 90),
    "no header, a total and a talk time": (
        table("", "@09:00:00,AB,70,61,16", "@10:00:00,AB,25,0,19", "@11:00:00,AB,207,200,16"),
        261,
    ),
    "no header, and three times": (table("", "AB,@09:00:00,@09:00:05,@09:01:05", "AB,@10:00:00,,@10:00:30"), 60),
    "no header, and a serial number": (table("", "1,@09:00:00,AB,125", "2,@10:00:00,AB,47", "3,@11:00:00,AB,9"), 181),
    "no header, and a price": (table("", "@09:00:00,AB,125,0.0208", "@10:00:00,AB,47,0.0078"), 172),
    "no header, and status words": (table("", "@09:00:00,AB,125,ANSWERED", "@10:00:00,AB,17,NO ANSWER"), 125),
    "no header, a date, a time and a length": (
        table("", "03/20/2026,09:00:00,00:02:05,AB", "03/20/2026,10:00:00,00:00:47,AB"),
        172,
    ),
    "a place under Destination": (table("Date,Source,Number,Destination,Seconds", "@09:00:00,AB,USA Mobile,60"), 60),
    "JSON lines": (json_line("09", 60500, "Accepted") + json_line("10", 9000, "Missed"), 60.5),
    "XML attributes": (
        '<cdrs><cdr start="2026-03-02T09:00:00" answer="2026-03-02T09:00:10" end="2026-03-02T09:01:10"'
        ' caller="4105550100" callee="3015550111" duration="70"/></cdrs>',
        60,
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", READ)
def test_the_evidence_settles_the_seconds(tmp_path, name):
    content, seconds = READ[name]
    room = Switchroom(tmp_path).put("a.csv", content)
    room.write("a.csv", *ROUTING)
    assert room.seconds() == seconds
    assert set(room.calls("calling_number")) == {"4105550100"}
    assert "reads it." in room.write("a.csv")


ASKED = {
    "two durations": (
        table("Start,From,To,Duration,Elapsed", "@09:00:00,AB,70,300", "@10:00:00,AB,25,11"),
        ("--column", "duration_seconds=Elapsed"),
        311,
    ),
    "a unit that the times contradict": (
        table("Start,End,From,To,Minutes", "@09:00:00,@09:02:00,AB,120"),
        ("--set", "duration_unit=seconds"),
        120,
    ),
    "calls of many hours": (
        table("Start,From,To,Duration", "@09:00:00,AB,120000", "@10:00:00,AB,30500"),
        ("--set", "duration_unit=milliseconds"),
        150.5,
    ),
    "fractions of a few seconds": (
        table("Start,From,To,Duration", "@09:00:00,AB,2.5", "@10:00:00,AB,0.1"),
        ("--set", "duration_unit=minutes"),
        156,
    ),
    "a duration that fits no times": (
        table("Start,Answer,End,From,To,Duration", "@09:00:00,@09:00:05,@09:05:00,AB,100"),
        ("--column", "duration_seconds=Duration"),
        100,
    ),
    "a ring time that may be included": (
        table("Start,From,To,Duration,Ringing", "@09:00:00,AB,70,9"),
        ("--set", "ring_seconds=0"),
        70,
    ),
    "an unknown status": (
        table(
            "Start,From,To,Duration,Status",
            "@09:00:00,AB,60,Answered",
            "@10:00:00,AB,30,Missed",
            "@11:00:00,AB,20,Parked",
        ),
        ("--value", "answered:Parked=yes"),
        80,
    ),
    "statuses in code": (
        table("Start,From,To,Duration,Disposition", "@09:00:00,AB,60,A", "@10:00:00,AB,30,NA"),
        ("--column", "answered=Disposition", "--value", "answered:A=yes", "--value", "answered:NA=no"),
        60,
    ),
    "a status against an answer time": (
        table(
            "Start,Answer,From,To,Talk,Status", "@09:00:00,@09:00:05,AB,60,Answered", "@10:00:00,@10:00:05,AB,30,Failed"
        ),
        ("--column", "answered=Answer"),
        90,
    ),
    "two fields that could be the duration": (
        table("", "@09:00:00,AB,125,900", "@10:00:00,AB,47,3"),
        ("--column", "duration_seconds=4"),
        172,
    ),
    "epochs beside a local start": (
        table("Start,Answer Epoch,End Epoch,From,To,Duration", "@09:00:00,1772460010,1772460070,AB,70"),
        ("--column", "duration_seconds=none", "--column", "ended_at=End Epoch"),
        60,
    ),
    "a year of two digits, first": (
        table("Start,From,To,Duration", "26-03-16 09:00:00,AB,60"),
        ("--set", "time_format=%y-%m-%d %H:%M:%S"),
        60,
    ),
    "no caller": (table("Start,To,Duration", "@09:00:00,3015550111,60"), ("--set", "calling_number=unknown"), 60),
    "two days a month apart": (
        table("Start,From,To,Duration", "03/02/2026 09:00,AB,60", "04/02/2026 09:00,AB,30"),
        ("--set", "time_format=day_first"),
        90,
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", ASKED)
def test_thin_or_conflicting_evidence_is_a_question_that_its_flag_answers(tmp_path, name):
    content, flags, seconds = ASKED[name]
    room = Switchroom(tmp_path).put("a.csv", content)
    assert f"{flags[0]} {flags[1].partition('=')[0]}=" in room.question("a.csv", *ROUTING).replace("'", "")
    room.write("a.csv", *ROUTING, *flags)
    assert sum(room.loaded().calls("duration_ms")) / 1000 == seconds


def on_days(*days):
    return table("Start,From,To,Duration", *(f"{day}/2026 09:00,AB,60" for day in days))


@pytest.mark.parametrize(
    ("name", "content", "month"),
    [
        ("a.csv", on_days("01/03", "02/03", "03/03"), 3),
        ("a.csv", on_days("03/01", "03/02", "03/03"), 3),
        ("calls-2026-03.csv", on_days("05/03"), 3),
        ("May.csv", on_days("05/03"), 5),
        ("a.csv", on_days(*["05/03"] * 1200, "13/03"), 3),
        ("a.csv", on_days("05.03").replace("/", "."), 3),
        ("a.csv", table("Start,From,To,Duration,Epoch", "05/03/2026 09:00,AB,60,1772719200"), 3),
    ],
    ids=range(7),
)
def test_the_order_of_day_and_month_is_told(tmp_path, name, content, month):
    room = Switchroom(tmp_path).put(name, content)
    room.write(name, *ROUTING)
    assert set(room.loaded().calls("month(cast(started_at as date))")) == {month}


def test_another_file_of_the_layout_tells_that_the_day_is_first(tmp_path):
    room = Switchroom(tmp_path).put("day-1.csv", on_days("05/03")).put("day-2.csv", on_days("25/03"))
    room.write("day-1.csv", *ROUTING)
    assert room.saved[0]["time_format"] == "day_first"


@pytest.mark.parametrize(
    ("header", "row", "zone"),
    [
        ("Call report\nAll times are in UTC\nStart,From,To,Duration", "@09:00:00,AB,60", "UTC"),
        ("Call report\nMade at 10:00 UTC\nStart,From,To,Duration", "@09:00:00,AB,60", None),
        ("Start (GMT),From,To,Duration", "@09:00:00,AB,60", "UTC"),
        ("Start (PST),From,To,Duration", "@09:00:00,AB,60", "America/Los_Angeles"),
        ("Start (UTC-06:00),From,To,Duration", "@09:00:00,AB,60", "Etc/GMT+6"),
        ("Start (EST),From,To,Duration", "@09:00:00,AB,60", None),
        ("Start,From,To,Duration,TZ", "@09:00:00,AB,60,America/Chicago", "America/Chicago"),
        ("Start,From,To,Duration,Zone", "@09:00:00,AB,60,2", None),
        ("Start,From,To,Duration,Epoch", "@09:00:00,AB,60,1772442000", "UTC"),
        ("Start,From,To,Duration,Epoch", "@09:00:00,AB,60,1772460000", None),
    ],
)
def test_the_time_zone_is_told(tmp_path, header, row, zone):
    room = Switchroom(tmp_path).put("a.csv", table(header, row))
    room.write("a.csv", *ROUTING)
    assert room.loaded().calls("clock") == [zone]


def test_rows_that_a_preset_knows_to_be_a_trap_are_not_guessed_at(tmp_path):
    header = "calldate,src,dst,channel,dstchannel,billsec,disposition"
    room = Switchroom(tmp_path).put("a.csv", table(header, "@09:00:00,AB,SIP/a-01,SIP/b-02,20,SANS REPONSE"))
    status, output = room.inspect("a.csv", "--write", *ROUTING)
    assert (status, "not a disposition" in output, room.saved) == (1, True, [])


def test_start_and_stop_rows_are_paired_by_their_id(tmp_path):
    rows = table("Event,Timestamp,Session,From,To", "START,@09:00:00,s-1,AB", "STOP,@09:01:00,s-1,AB")
    room = Switchroom(tmp_path).put("a.csv", rows)
    room.write("a.csv", *ROUTING)
    assert room.loaded().calls("event, call_id") == [("start", "s-1"), ("stop", "s-1")]


def test_fixed_positions_are_asked_for_with_likely_answers(tmp_path):
    lines = "2026-03-02 09:00:00 4105550100 3015550111   125\n2026-03-02 10:00:00 4105550100 3015550111    47\n"
    room = Switchroom(tmp_path).put("a.txt", lines)
    room.take_likely_answers(room.question("a.txt", *ROUTING))
    assert room.put("a2.txt", lines.replace("   125", " 10000")).seconds() == 172 + 10047


def by_hand(duration="Duration", **options):
    columns = {"started_at": "Start", "calling_number": "From", "called_number": "To", "duration_seconds": duration}
    return {"columns": columns | options.pop("columns", {}), "set": SET} | options


DOUBTED = {
    "ringing": (READ["talk time beside a longer duration"][0], by_hand(), [("ringing", 34)]),
    "unanswered": (READ["Q.850 causes"][0], by_hand(), [("unanswered", 34)]),
    "both, each counted once": (
        READ["times of day under one date"][0],
        by_hand(columns={"started_at": ["Date", "Start Time"]}),
        [("unanswered", 30), ("ringing", 10)],
    ),
    "rounding": (READ["billed in steps of six seconds"][0], by_hand("Billsec"), [("rounding", 32)]),
    "unit": (READ["minutes that only the times show"][0], by_hand(), [("unit", -153.4)]),
    "legs": (READ["both legs"][0], by_hand(), [("legs", 60)]),
    "a new word for an answer": (
        table("Start,From,To,Duration,Status", "@09:00:00,AB,60,Connected"),
        by_hand(columns={"answered": "Status"}, values={"answered": {"Answered": "yes", "*": "no"}}),
        [("unbilled", -60)],
    ),
    "date order": (on_days("01/03", "02/03", "03/03"), by_hand(), [("date_order", 120)]),
    "time zone": (
        table("Start,From,To,Duration,Time Zone", "2026-04-01 01:00:00,AB,60,UTC", "2026-04-01 09:00:00,AB,30,UTC"),
        by_hand(),
        [("time_zone", 60)],
    ),
}


@pytest.mark.parametrize("name", DOUBTED)
def test_a_run_doubts_a_wrong_source_and_inspect_corrects_it(tmp_path, name):
    content, source, doubts = DOUBTED[name]
    room = Switchroom(tmp_path, source).put("a.csv", content)
    assert room.doubts() == doubts
    room.write("a.csv")
    assert room.doubts() == []
    assert [(each["files"], each["set"]) for each in room.saved] == [("*", SET)]


def test_a_source_timed_from_seizure_may_bill_ringing(tmp_path):
    source = by_hand(columns={"seizure_seconds": "Duration"}, timed_from_seizure=["terminating"])
    assert Switchroom(tmp_path, source).put("a.csv", READ["talk time beside a longer duration"][0]).doubts() == []


def test_monthly_files_that_all_begin_on_a_first_are_not_doubted(tmp_path):
    room = Switchroom(tmp_path, by_hand())
    for month in ("03", "04", "05"):
        room.put(f"{month}.csv", on_days(f"{month}/01"))
    assert room.doubts() == []


def test_one_wrong_file_is_found_among_many(tmp_path, monkeypatch):
    monkeypatch.setattr("tollbook.intake.calls.doubts.ROWS_IN_ALL", 0)
    room = Switchroom(tmp_path, by_hand())
    for hour in range(10, 20):
        row = f"@{hour}:00:00,@{hour}:01:00,AB,{60_000 if hour == 17 else 60}"
        room.put(
            f"{hour}.csv",
            table("Start,End,From,To,Duration", *(row.replace(":00,", f":{at:02},") for at in range(0, 40, 5))),
        )
    assert room.doubts() == [("unit", 8 * 59_940)]


def test_a_doubt_keeps_no_phone_number(tmp_path):
    content = table("Start,From,To,Duration,Talk Time,Status 4105550199", "@09:00:00,AB,70,61,Missed")
    room = Switchroom(tmp_path, by_hand()).put("a.csv", content)
    assert room.doubts() == [("unanswered", 70)]
    assert "555" not in repr(room.manifest.loads[0].doubts)
