"""Times, durations, numbers and rows as other systems write them."""

import pytest
from support.intake import HEADER, OFFICE, Intake, call, log

from tollbook.intake.times import read_time
from tollbook.intake.values import read_milliseconds

ENDS = {"calling_number": "a", "called_number": "b"}


def loaded(folder, content, **source):
    return Intake(folder, source).put("a.csv", content).loaded()


@pytest.mark.parametrize(
    ("text", "time_format", "written", "offset"),
    [
        ("Mon, 02 Mar 2026 14:00:05 +0000", None, "2026-03-02 14:00:05", 0),
        ("Mon Mar  2 14:00:05 EST 2026", None, "2026-03-02 14:00:05", -300),
        ("*14:00:05.250 UTC Mon Mar 2 2026", None, "2026-03-02 14:00:05.250000", 0),
        ("02-MAR-26 02.00.05.000000 PM", None, "2026-03-02 14:00:05", None),
        ("02/Mar/2026:14:00:05 -0500", None, "2026-03-02 14:00:05", -300),
        ("2026-03-02 14:00:05 -0330 UTC", None, "2026-03-02 14:00:05", -210),
        ("2026-03-01 24:00:00", None, "2026-03-02 00:00:00", None),
        ("02.03.2026 14:00", "day_first", "2026-03-02 14:00:00", None),
        ("2/3/26 2:00 PM", "day_first", "2026-03-02 14:00:00", None),
        ("03-02-26 14:00", "month_first", "2026-03-02 14:00:00", None),
    ],
)
def test_a_time_is_read(text, time_format, written, offset):
    moment = read_time(text, time_format)
    assert (str(moment.written), moment.offset_minutes) == (written, offset)


@pytest.mark.parametrize("text", ["02.03.2026 14:00", "03-02-26 14:00", "2026-03-02", "2026-03-02 14:00:60", "14:00"])
def test_a_time_in_doubt_is_not_read(text):
    assert read_time(text) is None


@pytest.mark.parametrize(
    ("text", "milliseconds"),
    [
        *{"2:05": 125_000, "125:00.5": 7_500_500, "60s": 60_000, "1h 2m 3s": 3_723_000, "2 min 5 sec": 125_000}.items(),
        *{"PT1M30S": 90_000, "1.5 mins": 90_000, "250 ms": 250, "2:5": None, "s": None, "1m30": None}.items(),
    ],
)
def test_a_duration_that_shows_its_units_is_read_whatever_the_sources_unit(text, milliseconds):
    assert read_milliseconds(text) == read_milliseconds(text, "minutes") == milliseconds


def test_the_digits_of_a_display_name_are_no_part_of_the_number(tmp_path):
    numbers = [
        '"""Desk 2"" <4125550101>"',
        "<sip:+14125550101@10.0.0.1>;tag=7",
        "(412) 555-0101",
        "NULL",
        "+4125550101",
    ]
    intake = loaded(tmp_path, log(*(call(calling_number=number) for number in numbers)))
    assert intake.calls("calling_number") == ["4125550101"] * 3 + [None, "+4125550101"]


def test_types_rules_and_totals_are_no_records(tmp_path):
    types, rule = "DATETIME,INTEGER," + ",".join(["VARCHAR(50)"] * 6), ",".join(["-----"] * 8)
    intake = loaded(tmp_path, log(types, rule, 1, call(2, call_id="Total"), "Total:,30,,,,,,", "(2 rows affected)"))
    assert (intake.calls(), intake.rejects(), intake.loads()) == ([10, 20], [], [("a.csv", 2)])


def test_undoubled_quotes_shift_no_field(tmp_path):
    names = ['""Desk" <1>"', '""Desk, Front" <2>"', '"5" disk"']
    intake = loaded(tmp_path, log(*(f"{name},{call(1)}" for name in names), header=f"name,{HEADER}"))
    assert (intake.calls(), intake.rejects("line")) == ([10, 10], [4])


def test_whole_lines_in_quotes_are_read(tmp_path):
    lines = [HEADER, call(1, call_id='"c,1"'), call(2)]
    content = "".join('"' + line.replace('"', '""') + '";;\n' for line in lines)
    assert loaded(tmp_path, content).calls("duration_ms, call_id") == [(10_000, "c,1"), (20_000, "c2")]


def test_fixed_width_is_read_by_position_below_its_titles(tmp_path):
    content = """CALL DETAIL
DATE     TIME   FROM       TO          SECS
-------- ------ ---------- ---------- -----
20240502 090100 4125550101 2155550100    61
20240502 090200            2155550100 7
20240502 09
"""
    positions = {"started_at": "1-15", "calling_number": "17-26", "called_number": "28-37", "secs": "39-43"}
    intake = loaded(tmp_path, content, positions=positions, columns={"duration_seconds": "secs"}, set=OFFICE)
    assert intake.calls("started_at, duration_ms, calling_number") == [
        ("2024-05-02 09:01:00", 61_000, "4125550101"),
        ("2024-05-02 09:02:00", 7000, None),
    ]
    assert intake.rejects() == [(6, "rejected")]


def test_answer_and_end_times_leave_out_ringing_and_unanswered_calls(tmp_path):
    content = "start,answer,end,a,b\n" + "".join(
        f"2024-05-02 09:00:00,{answer},2024-05-02 09:01:20,1,2\n"
        for answer in ("2024-05-02 09:00:20", "", "0000-00-00 00:00:00", "soon", "2024-05-02 09:02:00")
    )
    times = {"started_at": "start", "answered_at": "answer", "ended_at": "end"}
    intake = loaded(tmp_path, content, columns=times | ENDS, set=OFFICE)
    assert intake.calls("duration_ms, seizure_ms") == [(60_000, 80_000), (0, 80_000), (0, 80_000)]
    assert intake.rejects("line, column_name") == [(5, "answered_at"), (6, "ended_at")]


def test_a_log_with_only_answer_times_passes_over_unanswered_calls(tmp_path):
    content = "answer,end,a,b\n1714640400,1714640460,1,2\n,1714640460,1,2\n"
    times = {"started_at": "answer", "answered_at": "answer", "ended_at": "end"}
    intake = loaded(tmp_path, content, columns=times | ENDS, set=OFFICE, time_format="epoch")
    assert (intake.calls(), intake.rejects()) == ([60], [(3, "not_billable")])


def test_ring_seconds_are_taken_off(tmp_path):
    content = log(f"{call(6)},0:05", f"{call(1)},", f"{call(2)},21", header=f"{HEADER},ring")
    intake = loaded(tmp_path, content, columns={"ring_seconds": "ring"})
    assert (intake.calls(), intake.rejects("column_name")) == ([55, 10], ["ring_seconds"])


def test_a_zone_column_beats_the_sources_zone(tmp_path):
    zones = ["UTC", "GMT-05:00", "America/Denver", "", "Mars"]
    content = log(*(f"{call(1)},{zone}" for zone in zones), header=f"{HEADER},zone")
    intake = loaded(tmp_path, content, columns={"time_zone": "zone"}, timezone="America/Chicago")
    assert intake.calls("started_at, clock") == [
        ("2024-05-02 09:01:00", "UTC"),
        ("2024-05-02 14:01:00", "UTC"),
        ("2024-05-02 09:01:00", "America/Denver"),
        ("2024-05-02 09:01:00", "America/Chicago"),
    ]
    assert intake.rejects("column_name") == ["time_zone"]


def test_a_continuation_row_takes_the_start_above_and_a_total_does_not(tmp_path, monkeypatch):
    monkeypatch.setattr("tollbook.text.decoding.BLOCK_BYTES", 100)
    monkeypatch.setattr("tollbook.intake.blocks.SAMPLE_BYTES", 100)
    more = call(2, started_at="", call_id="")
    lines = [1, more, more, 3, "broken,row", more, 4, 5, more, ",Total,200,,,,,"]
    intake = loaded(tmp_path, log(*lines), fill_down=["started_at", "call_id"])
    assert intake.calls("started_at[15:16], call_id, duration_ms // 1000") == [
        ("01", "c1", 10), ("01", "c1", 20), ("01", "c1", 20), ("03", "c3", 30),
        ("04", "c4", 40), ("05", "c5", 50), ("05", "c5", 20),
    ]  # fmt: skip
    assert len(set(intake.calls("row_text")[:3])) == 3
    assert intake.calls("toll_free_query")[:3] == [None, False, False]
    assert intake.rejects("line") == [6, 7]


def test_a_start_or_stop_with_no_id_is_rejected(tmp_path):
    content = "kind,at,id,a,b\nINVITE,2024-05-02 09:00,x,1,2\nBYE,2024-05-02 09:01,x,,\nBYE,2024-05-02 09:01,,,\n"
    columns, values = {"event": "kind", "started_at": "at", "call_id": "id"}, {"INVITE": "start", "BYE": "stop"}
    intake = loaded(tmp_path, content, columns=columns | ENDS, values={"event": values}, set=OFFICE)
    assert (intake.calls("event"), intake.rejects("column_name")) == (["start", "stop"], ["call_id"])
