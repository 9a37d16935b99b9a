"""Switches' files with several rows for a call, from the file to the findings."""

import csv

from billing.shared_run import shared
from support.company import TOLL_FREE, tollbook
from support.intake import asterisk, emi


def deliver(case, text, **source):
    """As the case's own file, at its office."""
    path = case.company.folder / f"cdrs/{case.name}.csv"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    constants = {"end_office": case.name} | source.pop("set", {})
    case.company.settings.setdefault("sources", []).append({"files": path.name, "set": constants} | source)


def originating(case):
    return {"direction": "originating", "carrier": case.name}


def seconds(case):
    return case.rows("fct_daily_usage", "sum(records), sum(seconds)")[0]


def messages(case, rule):
    found = case.company.rows("fct_findings", "message", rule=rule)
    return [message for (message,) in found if f" {case.name}.csv" in message]


@shared.scenario
def test_a_three_way_call_is_billed_once_and_explained(case):
    case.under("x5-pa").company.add("trunks", trunk=case.name, carrier=case.name)
    channel = f"PJSIP/{case.name}-00000001"
    first = asterisk(0, channel, "PJSIP/desk1-00000002", answer="2024-05-02 09:00:05", duration=185, billsec=180)
    joined = dict.fromkeys(("start", "answer"), "2024-05-02 09:01:05")
    second = asterisk(0, channel, "PJSIP/desk2-00000003", duration=240, billsec=240, **joined)
    deliver(case, first + second, format="asterisk")
    case.run()
    assert (seconds(case), case.states()) == ((1, "300"), {"accepted": 1, "duplicate": 1})
    assert case.company.rows("fct_record_balance", "merged_records", file_name=f"{case.name}.csv") == [(1,)]
    assert "so 1 record with 4 minutes joined an earlier one" in messages(case, "merged_records")[0]

    listed = case.company.folder / "three-way.csv"
    finished = tollbook("explain", case.name, "2024-05", "--calls", listed, "-w", case.company.folder)
    assert finished.returncode == 0, finished.stderr
    with listed.open(encoding="utf-8-sig") as file:
        (call,) = csv.DictReader(file)
    assert (float(call["duration_seconds"]), call["answered_at"], call["merged_lines"]) == (
        300, "2024-05-02 09:00:05", f"{case.name}.csv:2"
    )  # fmt: skip


@shared.scenario
def test_a_queues_unanswered_rings_raise_nothing(case):
    case.under("x5-pa").company.add("trunks", trunk=case.name, carrier=case.name)
    rings = [("Local/1@agents-00000001;1", "NO ANSWER"), ("Local/2@agents-00000002;1", "ANSWERED")]
    deliver(case, "".join(asterisk(6, f"SIP/{case.name}-0000000a", *ring) for ring in rings), format="asterisk")
    case.run()
    assert (seconds(case), messages(case, "conflicting_duplicates")) == ((1, "60"), [])


@shared.scenarios((0, 0), (30, 1))
def test_a_row_with_an_answered_rows_id_conflicts_only_if_it_has_seconds(case, other, findings):
    case.under("x5-pa")
    for length in (0, other, 60, 0):
        case.call(length, on="2024-05-13 09:00:07", call_id="queued")
    case.run()
    assert (seconds(case), len(messages(case, "conflicting_duplicates"))) == ((1, "60"), findings)


@shared.scenario
def test_calls_lost_to_a_start_with_no_time_of_day_are_reported(case):
    rows = "".join(f"2024-05-13 00:00:00,{hour}:10:00,2155550100,2155550101,120\n" for hour in (10, 11, 12))
    columns = {"started_at": "Date", "calling_number": "From", "called_number": "To", "duration_seconds": "Secs"}
    deliver(case.under("x5-pa"), f"Date,Time,From,To,Secs\n{rows}", columns=columns, set=originating(case))
    case.run()
    assert seconds(case) == (1, "120")
    assert "The time is in 'Time'. That leaves 4 minutes out of the usage." in messages(case, "doubtful_source")[0]


@shared.scenario
def test_legs_that_name_each_other_are_one_call_whatever_their_numbers(case):
    deliver(
        case.under("x5-pa"),
        "a,b,2024-05-13 09:00:35,2155550100,1002,7\nb,a,2024-05-13 09:00:39,2155550101,desk,3\n",
        columns={"in_leg": 1, "out_leg": 2, "started_at": 3, "calling_number": 4, "called_number": 5}
        | {"call_id": 1, "duration_seconds": 6},
        set=originating(case),
    )
    case.run()
    assert seconds(case) == (1, "7")


@shared.scenarios(("a",), ("",))
def test_both_of_freeswitchs_legs_are_one_call(case, named):
    times = "2024-05-11 09:00:00,2024-05-11 09:00:05,2024-05-11 09:10:05"
    rows = (
        f"Desk,2155550100,{TOLL_FREE},default,{times},605,600,NORMAL_CLEARING,{own * 36},{other * 36},,PCMU,PCMU\n"
        for own, other in (("b", named), ("a", "b"))
    )
    deliver(case.under("x5-pa"), "".join(rows), format="freeswitch", set=originating(case))
    case.run()
    assert case.rows("fct_daily_usage", "records, seconds, toll_free_queries") == [(1, "600", 1)]


@shared.scenario
def test_start_and_stop_rows_are_paired_and_the_rest_reported(case):
    rows = [("INVITE", 1, 0, TOLL_FREE), ("BYE", 1, 60, ""), ("INVITE", 2, 90, TOLL_FREE), ("BYE", 3, 99, "")]
    deliver(
        case.under("x5-pa"),
        "".join(f"{method}|{case.name}@{call}|{1715000000 + at}||{called}\n" for method, call, at, called in rows),
        columns={"event": 1, "call_id": 2, "started_at": 3, "calling_number": 4, "called_number": 5},
        values={"event": {"INVITE": "start", "BYE": "stop"}},
        time_format="epoch",
        set=originating(case),
    )
    case.run()
    assert case.rows("fct_daily_usage", "records, seconds, toll_free_queries") == [(1, "60", 1)]
    assert case.states() == {"accepted": 1, "not_billable": 3}
    assert [message.partition(" has ")[2].partition(" in ")[0] for message in messages(case, "unpaired_events")] == [
        "1 start row with no stop",
        "1 stop row with no start",
    ]


@shared.scenario
def test_rows_of_one_minute_are_separate_calls_unless_identical(case):
    case.under("x5-pa")
    for hung_up in ("9:00", "9:01", "9:01"):
        case.call(30, on="5/13/2024 9:00", call_id="", hung_up=hung_up)
    case.run()
    assert seconds(case) == (2, "60")
    assert "1 duplicate with 0.5 minutes left out" in messages(case, "identical_rows")[0]


@shared.scenarios(("originating", "toll_free", "unknown", 1), ("terminating", "standard", "intrastate", 0))
def test_a_toll_free_number_counts_as_it_was_dialed(case, direction, traffic, jurisdiction, queries):
    case.under("x5-pa").call(direction=direction, dialed_number=f"1-{TOLL_FREE}")
    case.run()
    usage = case.rows("fct_daily_usage", "traffic, call_jurisdiction, toll_free_queries")
    assert usage == [(traffic, jurisdiction, queries)]


@shared.scenario
def test_carrier_0000_is_taken_from_the_trunk(case):
    case.under("x5-pa").company.add("trunks", trunk="7001", carrier=case.name)
    deliver(case, emi(at_41="7001", at_46="0000") + emi(at_41="7002", at_46="0000", at_55="100000"), format="emi")
    case.run()
    assert case.states() == {"accepted": 1, "held": 1}
    ((cure,),) = case.company.rows("fct_held_usage", "cure", end_office=case.name)
    assert ("inputs/trunks" in cure, "inputs/accounts" in cure) == (True, False)
