"""Which day, account, state and jurisdiction a record has."""

from billing.shared_run import shared
from support.company import OUT_OF_STATE, TOLL_FREE

IN_STATE = "4125550101"


@shared.scenarios(
    ("America/New_York", "2024-06-01T03:59:59Z", "2024-05-31"),
    ("America/New_York", "2024-06-01T04:00:00Z", "2024-06-01"),
    ("America/Chicago", "2024-06-01T04:30:00Z", "2024-05-31"),
    ("America/New_York", "2024-01-01T04:59:59Z", "2023-12-31"),
    ("America/New_York", "2024-05-31T22:30:00-07:00", "2024-06-01"),
    ("America/New_York", "2024-05-31 23:59:59", "2024-05-31"),
    ("Pacific/Guam", "2024-05-31T14:00:00Z", "2024-06-01"),
)
def test_a_call_belongs_to_its_day_in_the_end_offices_zone(case, timezone, started_at, day):
    case.under("x5-pa", {"timezone": timezone}).call(on=started_at)
    case.run()
    assert case.rows("fct_daily_usage", "usage_date") == [(day,)]


@shared.scenarios(
    ("2024-05-10 12:00:00", "2024-05-10T16:00:00Z", 1),
    ("2024-11-03 01:30:00", "2024-11-03T05:30:00Z", 1),
    ("2024-11-03 01:30:00", "2024-11-03T06:30:00Z", 2),
    ("2024-11-03 02:00:00", "2024-11-03T07:00:00Z", 1),
    ("2024-03-10 02:30:00", "2024-03-10T07:30:00Z", 1),
    ("2024-03-10 03:00:00", "2024-03-10T07:00:00Z", 1),
)
def test_a_repeated_or_skipped_hour_has_the_earlier_offset(case, local, utc, calls):
    case.under("x5-pa").call(on=local, call_id="a")
    case.call(on=utc, call_id="a")
    case.run()
    assert case.states()["accepted"] == calls


@shared.scenario
def test_the_longest_copy_is_kept(case):
    case.under("x5-pa").call(60, call_id="a")
    case.call(180, far="+1 (412) 555-0101", call_id="a")
    case.call(120, far="sip:14125550101@example.net", call_id="a")
    case.run()
    assert case.states() == {"accepted": 1, "duplicate": 2}
    assert case.charges() == [("intrastate", "3")]


@shared.scenario
def test_of_equal_duplicates_the_first_loaded_is_kept(case):
    case.under("x5-pa").call(call_id="a", route="tandem", file=f"{case.name}-1")
    case.call(call_id="a", route="common", file=f"{case.name}-2")
    case.run()
    assert case.charges("route") == [("tandem",)]


@shared.scenario
def test_with_no_id_duplicates_have_the_same_duration(case):
    case.under("x5-pa")
    for seconds in (60, 60, 61):
        case.call(seconds, call_id="")
    case.run()
    assert case.states() == {"accepted": 2, "duplicate": 1}


@shared.scenario
def test_an_id_alone_identifies_nothing(case):
    case.under("x5-pa").call(call_id="a")
    case.call(call_id="a", far=OUT_OF_STATE)
    case.call(call_id="a", on="2024-05-10 12:00:01")
    case.call(call_id="a", direction="terminating")
    case.run()
    assert case.states() == {"accepted": 4}


@shared.scenario
def test_calls_that_share_a_hash_are_not_therefore_duplicates(case):
    case.under("x5-pa").call(call_id="a")
    case.call(call_id="a", on="2024-05-10 12:15:00")
    case.call(call_id="a", calling_number="2155550177")
    case.run()
    assert case.states() == {"accepted": 3}


@shared.scenario
def test_states_are_tested_in_order(case):
    case.under("x5-pa").call()
    case.call(-1, carrier="9999")
    case.call(0, carrier="9999", call_id="a")
    case.call(0, carrier="9999", call_id="a")
    case.call(60, carrier="9999")
    case.call(60, end_office="NOWHERE")
    case.run()
    assert case.states() == {"accepted": 1, "duplicate": 1, "not_billable": 1, "held": 2, "rejected": 1}


@shared.scenario
def test_a_carrier_code_is_the_accounts_only_within_its_dates(case):
    case.under("x5-pa", effective_from="2024-05-10", effective_to="2024-05-20")
    for day in ("09", "10", "20", "21"):
        case.call(on=f"2024-05-{day}")
    case.run()
    assert case.rows("fct_daily_usage", "usage_date") == [("2024-05-10",), ("2024-05-20",)]
    assert case.states() == {"accepted": 2, "held": 2}


@shared.scenario
def test_codes_are_compared_without_case_and_numeric_carriers_padded(case):
    case.under("X5-PA", {"end_office": "Mixed-Case"}, carrier="288")
    case.company.add("factors", tariff_id="x5-pa", account_id=case.name.lower(), factor="PIU", percent=100,
                     received_on="2024-01-01")  # fmt: skip
    case.call(far="", end_office="mIXED-cASE", carrier="0288")
    case.call(far="", end_office="MIXED-CASE", carrier="288")
    case.run()
    assert case.charges("end_office, jurisdiction, quantity") == [("Mixed-Case", "interstate", "2")]


@shared.scenario
def test_a_numeric_end_office_or_trunk_matches_without_its_leading_zeros(case):
    case.under("x5-pa", {"end_office": "0042"})
    case.company.add("trunks", trunk="12", carrier=case.name)
    case.call(end_office="42", carrier="", out_trunk="0012")
    case.run()
    assert case.charges("end_office, quantity") == [("0042", "1")]


@shared.scenarios(
    ("(412) 555-0101", "intrastate"),
    ("1-412-555-0101", "intrastate"),
    ("tel:+1-412-555-0101;npdi", "intrastate"),
    ("<sip:+14125550101@10.0.0.1:5060>", "intrastate"),
    ("101028814125550101", "intrastate"),
    ("10102884125550101", "intrastate"),
    (OUT_OF_STATE, "interstate"),
    ("4165550101", "interstate"),
    ("8765550101", "interstate"),
    ("011442079460000", "interstate"),
    ("+4125550101", "interstate"),
    ("5550101", "unknown"),
    ("5005550101", "unknown"),
    ("+1412555010", "unknown"),
    ("anonymous", "unknown"),
)
def test_the_far_number_decides_the_jurisdiction(case, far, jurisdiction):
    case.under("x5-pa").call(far=far)
    case.run()
    assert case.rows("fct_daily_usage", "call_jurisdiction") == [(jurisdiction,)]


@shared.scenarios(("", "intrastate"), ("4412", "intrastate"), (OUT_OF_STATE, "interstate"))
def test_a_near_end_with_no_place_is_in_the_tariffs_state(case, near, jurisdiction):
    case.under("x5-pa").call(calling_number=near)
    case.run()
    assert case.charges("jurisdiction") == [(jurisdiction,)]


@shared.scenarios(("", "interstate"), (TOLL_FREE, "interstate"), (IN_STATE, "intrastate"))
def test_the_charge_number_stands_in_for_a_calling_number_with_no_place(case, calling, jurisdiction):
    case.under("x5-pa").call(direction="terminating", far=calling, charge_number=OUT_OF_STATE)
    case.run()
    assert case.charges("jurisdiction") == [(jurisdiction,)]


@shared.scenario
def test_only_originating_calls_are_toll_free(case):
    case.under("x5-pa").call(far="18225550100")
    case.call(direction="terminating", called_number=TOLL_FREE)
    case.run()
    assert case.rows("fct_daily_usage", "direction, traffic, call_jurisdiction, toll_free_queries") == [
        ("originating", "toll_free", "unknown", 1),
        ("terminating", "standard", "intrastate", 0),
    ]


@shared.scenario
def test_a_query_that_the_record_reports_counts_though_the_number_is_translated(case):
    case.under("x5-pa").call(0, toll_free_query="yes")
    case.run()
    assert case.charges(unit="toll_free_query") == [("intrastate", "1")]


@shared.scenario
def test_nanpas_report_adds_and_corrects_area_codes(case):
    for code, state in (("221", "PA"), ("312", "IL"), ("907", "PA")):
        case.company.add("npa_report", NPA_ID=code, USE="G", LOCATION=state, COUNTRY="US")
    case.under("x5-pa").call(far="2215550100")
    case.call(far="9075550100")
    case.run()
    assert case.charges() == [("intrastate", "2")]
