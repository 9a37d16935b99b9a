"""The controls on call records. Each expected figure is worked with a pencil."""

from support.company import TOLL_FREE
from support.findings import MAY, asterisk_log, found, mentioning, message, minutes, own_tariff, shared


def at_a_dime(case, rules=()):
    own_tariff(case, rules=rules).rate("intrastate", "0.1")
    return case


def feed(case, days, calls=1):
    for day in days:
        for _ in range(calls):
            minutes(case, 1, on=str(day))


def missing(case):
    days = case.company.rows("fct_feed_days", "day(usage_date)", end_office=case.name, is_missing=True)
    return [day for (day,) in days]


@shared.scenario
def test_held_usage_is_one_finding_for_each_cure_with_age_worth_and_deadline(case):
    at_a_dime(case, [{"rule": "back_billing_months", "value": 24}])
    minutes(case, 10)
    minutes(case, 100, carrier="7001", on="2024-03-17")
    minutes(case, 50, carrier="7001")
    case.run()
    assert found(case, "held_usage", "severity, period, amount_usd, act_by") == [("high", None, "15", "2026-03-31")]
    assert "150 minutes. The oldest, of 2024-03-17, is 90 days old. Add carrier 7001" in message(case, "held_usage")


@shared.scenario
def test_usage_with_no_rate_is_reported_and_not_valued(case):
    minutes(own_tariff(case), 10)
    case.run()
    assert found(case, "held_usage", "severity, period, amount_usd, act_by") == [("medium", "2024-05-01", None, None)]


@shared.scenario
def test_a_phone_number_in_place_of_an_office_is_masked(case):
    minutes(at_a_dime(case), 1, end_office="2155550177")
    case.run()
    assert len(mentioning(case, "held_usage", "Add end office ####### to")) == 1
    assert "5550177" not in str(case.company.rows("fct_findings"))


@shared.scenario
def test_a_clean_feed_raises_no_finding(case):
    feed(at_a_dime(case), MAY)
    case.run()
    assert case.rows("fct_findings") == case.company.rows("fct_findings", end_office=case.name) == []
    assert mentioning(case, "rejected_records", f"{case.name}.csv") == []


@shared.scenario
def test_rejected_records_are_grouped_by_month_and_reason(case):
    feed(at_a_dime(case), MAY[:9])
    case.call(-5, on="2024-02-16")
    case.call(-6, on="2024-02-20")
    case.call(on="not a date or time")
    case.run()
    name = f"{case.name}.csv"
    assert mentioning(case, "rejected_records", f"2 records in {name}", "severity, period") == [("high", "2024-02-01")]
    assert len(mentioning(case, "rejected_records", "of 2024-02-16, is 120 days old")) == 1
    assert mentioning(case, "rejected_records", f"1 record in {name}", "severity, period") == [("medium", None)]


@shared.scenarios(
    ({"duration_seconds": 1200}, [("2",)]), ({"route": "tandem"}, [("3",)]), ({"carrier": "7002"}, [("3",)]), ({}, [])
)
def test_duplicates_raise_a_finding_only_when_they_disagree(case, change, expected):
    kept = minutes(at_a_dime(case), 30)
    case.company.add(f"cdrs/{case.name}.csv", **kept | change)
    case.run()
    assert found(case, "conflicting_duplicates") == expected


@shared.scenarios(
    ("tandem/", "originating", "2024-05-10", [("high", "2")]),
    ("tandem/", "originating", "2024-05-11", []),
    ("tandem/", "terminating", "2024-05-10", []),
    ("same-source-", "originating", "2024-05-10", []),
)
def test_sources_overlap_on_one_office_direction_and_day(case, prefix, direction, day, expected):
    minutes(at_a_dime(case), 30)
    minutes(case, 20, direction, on=day, file=prefix + case.name)
    case.run()
    assert found(case, "overlapping_sources", "severity, amount_usd") == expected


@shared.scenario
def test_days_missing_from_a_busy_feed_are_valued_at_its_usual_day(case):
    feed(at_a_dime(case), [day for day in MAY if day.day not in (14, 15)], calls=20)
    case.run()
    assert missing(case) == [14, 15]
    assert found(case, "missing_days", "severity, period, amount_usd") == [("high", "2024-05-01", "4")]
    days = case.company.rows("fct_feed_days", "records, seconds, status", end_office=case.name)
    assert days == [(0, "0", "missing")] * 2 + [(20, "1200", "received")] * 29


@shared.scenario
def test_a_feed_that_stops_is_missing_to_the_end_of_the_latest_month(case):
    feed(at_a_dime(case), MAY[:28])
    case.run()
    assert missing(case) == [29, 30, 31]
    assert found(case, "missing_days", "severity") == [("low",)]


@shared.scenario
def test_a_missing_day_that_is_estimated_needs_no_more_action(case):
    feed(at_a_dime(case), MAY[:30])
    case.company.add("estimates", end_office=case.name, lost_on="2024-05-31")
    case.run()
    assert missing(case) == [31]
    assert found(case, "missing_days") == []


@shared.scenario
def test_an_office_that_rests_at_weekends_misses_only_weekdays(case):
    feed(at_a_dime(case), [day for day in MAY if day.weekday() < 5 and day.day != 13], calls=20)
    case.run()
    assert missing(case) == [13]


@shared.scenario
def test_a_quiet_office_has_no_missing_days(case):
    feed(at_a_dime(case), MAY[::3])
    case.run()
    assert missing(case) == found(case, "missing_days") == []


@shared.scenario
def test_a_stray_early_record_opens_no_gap(case):
    feed(at_a_dime(case), ["2020-01-01"])
    feed(case, MAY, calls=20)
    case.run()
    assert missing(case) == []


@shared.scenarios(
    ((2000, 2000, 2000, 3001), [("2024-05-01", "100.1")]),
    ((2000, 2000, 2000, 3000), []),
    ((2000, 2000, 2000, 0), [("2024-05-01", "200")]),
    ((2000, 2000, 9000, 2000), [("2024-04-01", "700")]),
    ((2000, 2000, 9000, 9000), [("2024-04-01", "700")]),
    ((100, 2000, 2000, 2000), []),
    ((100, 100, 100, 599), []),
)
def test_a_swing_is_measured_against_the_trailing_months(case, february_to_may, expected):
    at_a_dime(case)
    for month, count in enumerate(february_to_may, 2):
        minutes(case, count, on=f"2024-{month:02}-10")
    case.run()
    assert found(case, "usage_swing", "period, amount_usd") == expected


@shared.scenarios((480, [("48",)]), (479, []))
def test_a_call_of_eight_hours_is_too_long(case, length, expected):
    minutes(at_a_dime(case), length)
    minutes(case, 5)
    case.run()
    assert found(case, "long_calls") == expected


@shared.scenarios((10, 30, [("medium", "2.7")]), (10, 40, []), (9, 0, []))
def test_over_a_fifth_of_calls_with_no_calling_number(case, unnumbered, numbered, expected):
    at_a_dime(case).rate("interstate", "0.01")
    case.factor("piu", 30)
    for far in ["anonymous"] * unnumbered + ["4125550101"] * numbered:
        minutes(case, 10, "terminating", far)
    case.run()
    # 100 minutes × 30% × (0.1 - 0.01)
    assert found(case, "no_calling_number", "severity, amount_usd") == expected


@shared.scenario
def test_a_toll_free_call_has_a_usable_calling_number(case):
    at_a_dime(case)
    for _ in range(20):
        minutes(case, 1, far=TOLL_FREE)
    case.run()
    assert found(case, "no_calling_number") == []


@shared.scenario
def test_unknown_trunks_that_carry_minutes_are_named_and_numbers_masked(case):
    at_a_dime(case).company.add("trunks", trunk="listed", carrier=case.name, end_office=case.name)
    asterisk_log(
        case,
        "answered/trunks.csv",
        ("newcarrier", "101", 3600, 3600),
        ("+12155550188", "101", 600, 600),
        ("unanswered", "102", 20, 0),
        ("listed", "103", 60, 60),
    )
    case.run()
    (pooled, named) = case.company.rows("fct_findings", "severity, message", rule="unknown_trunks")
    assert "inputs/trunks: NEWCARRIER (60 minutes). " in named[1]
    assert pooled[0] == "low"
    assert "inputs/trunks: 101 (70 minutes), +####### (10 minutes). " in pooled[1]


@shared.scenario
def test_a_log_timed_from_the_answer_points_to_timed_from_seizure(case):
    at_a_dime(case, [{"rule": "timed_from_seizure", "value": "yes", "direction": "originating"}])
    case.company.add("trunks", trunk="timed", carrier=case.name, end_office=case.name)
    asterisk_log(case, "answered/timed.csv", ("101", "timed", 1800, 600), ("timed", "101", 900, 600))
    asterisk_log(case, "seized/timed.csv", ("101", "timed", 1900, 700))
    case.run()
    ((amount, text),) = case.company.rows("fct_findings", "amount_usd, message", rule="untimed_seconds")
    assert amount == "2"
    assert "source answered/*" in text
    assert "20 minutes in May 2024" in text
    assert "`timed_from_seizure: [originating]`" in text


def export(case, name, rows):
    """Each row is a call's answer, its end and its duration. All start at noon."""
    lines = [
        f"2024-05-10 12:00:00,2024-05-10 {answer},2024-05-10 {end},{duration},c{at},"
        f"originating,2155550100,4125550101,{case.name},{case.name}\n"
        for at, (answer, end, duration) in enumerate(rows)
    ]
    header = "started_at,answer,end,duration,call_id,direction,calling_number,called_number,carrier,end_office\n"
    path = case.company.folder / "cdrs" / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(header + "".join(lines))


@shared.scenario
def test_a_source_that_bills_ringing_is_reported_with_its_dollars_and_cure(case):
    export(at_a_dime(case), "ringing/a.csv", [("12:00:30", "12:10:00", 600), ("12:01:30", "12:20:00", 1200)])
    case.run()
    ((amount, text),) = mentioning(case, "doubtful_source", "Source ringing/*", "amount_usd, message as text")
    assert amount == "0.2"
    assert "'duration' includes ringing" in text
    assert "That adds 2 minutes to the usage. `tollbook inspect 'cdrs/ringing/a.csv' --write`" in text
    assert "`columns: {ended_at: end, answered_at: answer}`" in text
    assert len(case.company.rows("fct_findings", "message", rule="doubtful_source")) == 2


@shared.scenario
def test_a_fault_in_a_files_first_rows_is_scaled_to_the_whole_file(case):
    export(at_a_dime(case), "minutes/a.csv", [("12:00:00", "12:06:00", 6)] * 2000)
    case.run()
    # 12,000 minutes were billed as 200.
    ((amount, text),) = mentioning(case, "doubtful_source", "Source minutes/*", "amount_usd, message as text")
    assert amount == "1180"
    assert "By an estimate from the rows tested, that leaves 11,800 minutes out of" in text
