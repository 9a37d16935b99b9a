"""Each switch's layout, and the options of a source."""

import pytest
from support.intake import HEADER, OFFICE, Intake, asterisk, call, emi, freeswitch, log, ribbon, zipped
from support.shared_files import shared

ENDS = {"calling_number": "a", "called_number": "b"}


def loaded(folder, content, **source):
    return Intake(folder, source).put("a.csv", content).loaded()


def refusal(folder, content, **source):
    (problem,) = Intake(folder, source).put("a.csv", content).load()
    return problem


def test_asterisk_seconds_are_billsec_only_when_answered(tmp_path):
    intake = loaded(tmp_path, asterisk(1) + asterisk(2, disposition="NO ANSWER"), format="asterisk")
    assert intake.calls("duration_ms, seizure_ms, call_id") == [
        (10000, 15000, "1714640400.1"),
        (0, 25000, "1714640400.2"),
    ]


def test_an_asterisk_trunk_is_the_channel_less_technology_and_suffix(tmp_path):
    channels = ["SIP/att-0000001a", "PJSIP/att-east-00000002", "IAX2/lumen-1234", "DAHDI/i1/4125550101-3a", ""]
    intake = loaded(tmp_path, "".join(asterisk(channel=channel) for channel in channels), format="asterisk")
    assert intake.calls("in_trunk") == ["att", "att-east", "lumen", "i1", None]


def test_asterisk_rows_have_16_to_21_fields(tmp_path):
    shortest = asterisk(1).rpartition(",")[0] + "\n"
    lines = [shortest, asterisk(2, a="", b="", c="", d=7), asterisk(3, a="", b="", c="", d=7, e=8), asterisk(4)]
    intake = loaded(tmp_path, "".join([*lines, shortest.rpartition(",")[0] + "\n"]), format="asterisk")
    assert (intake.calls(), intake.rejects("line")) == ([10, 20, 40], [3, 5])


def test_a_title_and_header_above_a_switchs_records_are_passed_over(tmp_path):
    header = "Account,From,To,Context,Id,Channel,To channel,App,Data,Start,Answer,End,All,Billed,State,Flags,Unique\n"
    intake = loaded(tmp_path, "May 2024\n" + header + asterisk(1) + header + asterisk(2), format="asterisk")
    assert (intake.calls("line"), intake.loads()) == ([3, 5], [("a.csv", 2)])


def test_a_broken_first_record_is_not_taken_for_a_header(tmp_path):
    intake = loaded(tmp_path, asterisk(1, start="never") + asterisk(2) + asterisk(3), format="asterisk")
    assert intake.rejects() == [(1, "rejected")]


def test_prose_is_not_a_switchs_log(tmp_path):
    assert "holds no records in the asterisk format" in refusal(
        tmp_path, "Logs of May\nfrom the PBX\n", format="asterisk"
    )


def test_a_freeswitch_call_is_answered_when_it_has_an_answer_stamp(tmp_path):
    source = {
        "format": "freeswitch",
        "columns": {"carrier": "accountcode"},
        "set": {"direction": "T", "end_office": "X"},
    }
    intake = loaded(tmp_path, freeswitch(1) + freeswitch(2, answered=False), **source)
    assert intake.calls("duration_ms, carrier, direction") == [
        (10000, "0288", "terminating"),
        (0, "0288", "terminating"),
    ]


def test_emi_fields_are_read_by_position(tmp_path):
    intake = loaded(tmp_path, emi() + emi(at_40="1", at_51="1", at_61="0120000")[:-1] + "MORE\n", format="emi")
    columns = "started_at, duration_ms, direction, route, carrier, calling_number, called_number, in_trunk"
    assert intake.calls(columns) == [
        ("2024-05-02 09:01:00", 90500, "terminating", "direct", "0288", "4125550101", "2155550100", "0012"),
        ("2024-05-02 09:01:00", 7200000, "originating", "common", "0288", "4125550101", "2155550100", "0012"),
    ]


def test_emi_record_types(tmp_path):
    pack = ["202401240502\n", emi(), emi(at_1="110105"), emi(at_1="110125", at_61=" " * 7), emi(at_1="010101")]
    intake = loaded(tmp_path, "".join([*pack, "\n", emi(at_1="202402")]), format="emi")
    assert intake.calls("duration_ms, toll_free_query") == [(90500, None), (90500, True), (0, True)]
    assert intake.rejects() == [(1, "not_billable"), (5, "rejected"), (7, "not_billable")]


def test_an_emi_record_that_may_be_misread_is_rejected(tmp_path):
    broken = [emi(at_61="0000905"), emi(at_61="00 1305"), emi(at_40="3"), emi(at_40=" "), emi(at_7="241301")]
    intake = loaded(tmp_path, "".join([*broken, emi(at_51="7"), emi()[:209] + "\n", emi() * 7]), format="emi")
    columns = ["duration_seconds", "duration_seconds", "direction", "direction", "started_at", "route", None]
    assert intake.rejects("column_name") == columns
    assert "seconds above 59" in intake.rejects("reason")[0]


def test_emi_records_with_no_line_ends_are_not_read_as_one(tmp_path):
    content = (emi(at_1="202401") + emi() + emi()).replace("\n", "")
    assert "Another record begins in the same line" in refusal(tmp_path, content, format="emi")


def test_a_source_overrides_emis_positions_values_and_time(tmp_path):
    source = {
        "format": "emi",
        "positions": {"carrier": "150-153", "sequence": [120, 122]},
        "columns": {"duration_seconds": "access_time", "end_office": "recording_point", "call_id": "sequence"},
        "values": {"direction": {"3": "originating"}, "route": {"0": "tandem"}, "end_office": {"123456": "PHLA"}},
        "only": {"record_type": ["110101"]},
    }
    intake = loaded(
        tmp_path, emi(at_150="0222", at_120="abc", at_61="0000905", at_40="3") + emi(at_1="010101"), **source
    )
    columns = "carrier, call_id, duration_ms, direction, route, end_office"
    assert intake.calls(columns) == [("0222", "abc", 90500, "originating", "tandem", "PHLA")]
    assert intake.rejects() == [(2, "not_billable")]


def test_ribbon_bills_stop_rows_alone(tmp_path):
    rows = [
        "Sonus Networks, Inc.00000000FF6\n",
        ribbon("START", 60),
        ribbon(),
        ribbon("ATTEMPT", 200),
        ribbon(width=67),
    ]
    rows += [ribbon(width=240, number=2), "05/02/2024 10:00:00 File administratively closed.\n"]
    intake = loaded(tmp_path, "".join(rows), format="ribbon")
    assert intake.calls("started_at, duration_ms, call_id, charge_number, in_trunk, out_trunk") == [
        ("2024-05-02 09:01:00.5", 90500, f"SBC1:0x000{number}", "4125550199", "TG_IN", "TG_OUT") for number in (1, 2)
    ]
    assert intake.rejects() == [(2, "not_billable"), (4, "not_billable"), (5, "rejected"), (7, "not_billable")]


@pytest.mark.parametrize("name", ["asterisk", "freeswitch", "emi", "ribbon"])
def test_a_file_in_another_format_is_refused(tmp_path, name):
    assert f"cannot be read in the {name} format" in refusal(tmp_path, log(1, 2), format=name, set=OFFICE)


@pytest.mark.parametrize(
    ("time_format", "written", "stored"),
    [
        ("epoch", "1714640400.25", ("2024-05-02 09:00:00.25", "UTC")),
        ("epoch_ms", "1714640400250", ("2024-05-02 09:00:00.25", "UTC")),
        ("%d/%m/%Y %H:%M", "02/05/2024 09:00", ("2024-05-02 09:00:00", "America/Chicago")),
        ("%Y%m%d%H%M%S.%f%z", "20240502050000.25-0400", ("2024-05-02 09:00:00.25", "UTC")),
        ("%H:%M:%S %Z %a %b %d %Y", "05:00:00 EDT Thu May 2 2024", ("2024-05-02 09:00:00", "UTC")),
        ("%y-%m-%d %I:%M %p o'clock", "24-05-02 09:00 PM o'clock", ("2024-05-02 21:00:00", "America/Chicago")),
    ],
)
def test_a_time_format_reads_times(tmp_path, time_format, written, stored):
    lines = [call(started_at=time) for time in (written, written, "infinity", "9" * 17)]
    intake = loaded(tmp_path, log(*lines), time_format=time_format, timezone="America/Chicago")
    assert (intake.calls("started_at, clock"), intake.rejects("line")) == ([stored] * 2, [4, 5])


@pytest.mark.parametrize(
    ("unit", "written"), [("milliseconds", "90500"), ("tenths", "905"), ("hundredths", "9050"), ("minutes", "1.508333")]
)
def test_a_duration_unit_scales_numbers_and_leaves_clocks(tmp_path, unit, written):
    lines = [call(duration_seconds=written), call(duration_seconds="0:01:30.5")]
    assert loaded(tmp_path, log(*lines), duration_unit=unit).calls("duration_ms") == [90500, 90500]


def test_a_heading_in_milliseconds_is_not_read_as_seconds(tmp_path):
    content = log(1, header=HEADER.replace("duration_seconds", "Duration (ms)"))
    assert "duration_unit: milliseconds" in refusal(tmp_path, content, columns={"duration_seconds": "Duration (ms)"})


@pytest.mark.parametrize(("mark", "milliseconds"), [("point", 1234), ("comma", 1234000)])
def test_a_decimal_mark_settles_what_the_file_does_not(tmp_path, mark, milliseconds):
    content = log(call(duration_seconds="1.234")).replace(",", ";")
    assert loaded(tmp_path, content, decimal_mark=mark).calls("duration_ms") == [milliseconds]


ENDED = """from,to,a,b
2024-05-02 09:00:00,2024-05-02 09:01:30.5,,
2024-03-10 01:59:00,2024-03-10 03:01:00,,
2024-11-03 00:59:00,2024-11-03 01:01:00,,
2024-11-03 01:59:00-04:00,2024-11-03 01:01:00-05:00,,
2024-05-02 09:00:00,2024-05-02 08:00:00,,
2024-05-02 09:00:00,,,
"""


@pytest.mark.parametrize(
    ("zone", "seconds", "rejected"),
    [({"timezone": "America/Denver"}, [90, 120, 120, 120], [6, 7]), ({}, [90, 120, 120], [3, 6, 7])],
)
def test_an_end_time_gives_the_time_that_passed(tmp_path, zone, seconds, rejected):
    intake = loaded(tmp_path, ENDED, columns={"started_at": "from", "ended_at": "to"} | ENDS, set=OFFICE, **zone)
    assert (intake.calls(), intake.rejects("line")) == (seconds, rejected)


def test_a_mapping_by_name_joins_fields_and_translates_values(tmp_path):
    content = """Kind,Day,Time,Secs,A,B,Way,Code,Peer
Stop,5/2/24,9:00 AM,60,1,2,IN,200,AT&T's
stop,5/2/24,9:01 AM,70,1,2,out,486,
Start,5/2/24,9:02 AM,,1,2,IN,200,x
,5/2/24,9:03 AM,80,1,2,IN,200,x
"""
    columns = {"started_at": ["Day", "Time"], "duration_seconds": "secs", "direction": "Way", "answered": "Code"}
    values = {"direction": {"in": "T", "OUT": "O"}, "answered": {"200": "yes", "*": "no"}}
    values |= {"carrier": {"AT&T's": "0288", "": "0222"}}
    source = {"columns": columns | ENDS | {"carrier": 9}, "values": values, "only": {"Kind": "STOP"}}
    intake = loaded(tmp_path, content, set={"end_office": "X'; --"}, **source)
    assert intake.calls("started_at, duration_ms, direction, carrier, end_office") == [
        ("2024-05-02 09:00:00", 60000, "terminating", "0288", "X'; --"),
        ("2024-05-02 09:01:00", 0, "originating", "0222", "X'; --"),
    ]
    assert intake.rejects() == [(4, "not_billable"), (5, "rejected")]


def test_a_mapping_by_position_takes_titles_a_header_and_rows_of_any_width(tmp_path):
    content = "Export\nWhen|Secs|A|B\n2024-05-02 09:00|10|1|2\n2024-05-02 09:00|20|1|2|x|y\n2024-05-02 09:00|30|1\n"
    columns = {"started_at": 1, "duration_seconds": 2, "calling_number": 3, "called_number": 4}
    intake = loaded(tmp_path, content + "When|Secs|A|B\n", columns=columns, set=OFFICE)
    assert (intake.calls(), intake.rejects()) == ([10, 20], [(5, "rejected")])


def test_one_position_may_add_to_our_own_header(tmp_path):
    content = log(1, header=HEADER.replace("carrier", "peer"))
    assert loaded(tmp_path, content, columns={"carrier": 6}).calls("carrier") == ["0288"]


def test_a_source_reaches_files_that_are_packed(tmp_path):
    intake = Intake(tmp_path, {"files": "PBX/*.csv", "format": "asterisk"})
    assert intake.put("pbx/2024/may.zip", zipped({"Master.csv": asterisk()})).loaded().calls() == [10]


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ({"fromat": "emi"}, "Did you mean format?"),
        ({"format": "cisco"}, "Write one of: "),
        ({"columns": {"billsec": "duration_seconds"}}, "is not one of our columns"),
        ({"columns": {"carrier": 0}}, "Count from 1"),
        (
            {"columns": {"carrier": "carier"}},
            "Its source reads 'carier', which it does not have. Did you mean carrier?",
        ),
        ({"columns": {"carrier": "call_id"}, "set": {"carrier": "1"}}, "carrier is in both"),
        ({"set": {"direction": "up"}}, "'up' is not known"),
        ({"values": {"direction": {"1": "up"}}}, "'up' is not known"),
        ({"values": {"route": {"1": "direct"}}}, "`values` for route, and no such column"),
        ({"time_format": "YYYY-MM-DD"}, "must give a date and a time"),
        ({"time_format": "%Y-%m-%d %I:%M"}, "must have %p with %I"),
        ({"time_format": "%Y-%m-%d %H:%M %Q"}, "has %Q"),
        ({"format": "asterisk", "positions": {"carrier": "1-4"}}, "is for fixed-width formats"),
        ({"format": "emi", "positions": {"carier": "1-4"}}, "'carier' is not read"),
        ({"format": "emi", "positions": {"carrier": "9-4"}}, "Write it like 46-49"),
        ({"format": "emi", "positions": {"date": "7-14"}}, "date must be 6 characters long"),
        ({"timed_from_seizure": "terminating"}, "It has no time from seizure"),
    ],
)
def test_a_wrong_source_is_told_the_cure(tmp_path, source, message):
    assert message in refusal(tmp_path, log(1), **source)


CUSTOM_ORDER = {"started_at": 9, "duration_seconds": 13, "calling_number": 2, "called_number": 3, "answered": 14}


@pytest.mark.parametrize(
    ("name", "source", "rows", "milliseconds"),
    [
        ("asterisk_lab.csv", {"format": "asterisk"}, 105, 2463000),
        ("freeswitch_resaved.csv", {"format": "freeswitch"}, 10, 530000),
        ("ribbon_examples.ACT", {"format": "ribbon"}, 3, 3060),
        (
            "asterisk_custom_order.csv",
            {"columns": CUSTOM_ORDER, "values": {"answered": {"ANSWERED": "yes", "*": "no"}}},
            14,
            78000,
        ),
    ],
)
def test_a_real_file_loads_with_its_known_figures(tmp_path, name, source, rows, milliseconds):
    intake = loaded(tmp_path, shared(f"real/{name}").read_bytes(), set=OFFICE, **source)
    assert (intake.loads(), sum(intake.calls("duration_ms"))) == ([("a.csv", rows)], milliseconds)
    assert "rejected" not in intake.rejects("record_state")


def test_a_real_asterisk_log_in_another_order_is_refused_with_the_cause(tmp_path):
    content = shared("real/asterisk_custom_order.csv").read_bytes()
    assert "the columns are not in cdr_csv's order" in refusal(tmp_path, content, format="asterisk")
