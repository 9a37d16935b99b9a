"""Billed against expected. Each figure is worked with a pencil, most from the $116 of `usual_month`."""

from support.bills import RATES, bill, causes, usual_bill, usual_month
from support.company import OUT_OF_STATE, TOLL_FREE
from support.random_bills import faulty_bills, right_bills
from variances.shared_run import shared

ORIGINATING = {"direction": "originating"}

test_causes_add_up_on_random_bills_with_several_faults = shared.scenario(faulty_bills)
test_random_right_bills_raise_no_variance_at_any_grain = shared.scenario(right_bills)


@shared.scenarios(
    (4000, 1500, 4500, []),
    (4400, 1650, 4950, [("volume", "11.6")]),
    (3600, 1350, 4050, [("volume", "-11.6")]),
    (2000, 2000, 6000, [("jurisdiction", "22")]),
    (0, 2500, 7500, [("jurisdiction", "44")]),
    (4000, 600, 5400, [("voip", "14.4")]),
    (4000, 0, 6000, [("voip", "24")]),
    (0, 1500, 4500, [("not_billed", "-20")]),
)
def test_a_fault_of_quantity_has_one_cause(case, interstate, voip, intrastate, expected):
    usual_month(case)
    usual_bill(case, interstate, voip, intrastate)
    case.run()
    assert causes(case) == expected


@shared.scenarios(("0.021", "94.5", "rate", "4.5"), ("0.02", "91", "arithmetic", "1"), ("0", "0", "rate", "-90"))
def test_a_fault_of_price_has_one_cause(case, rate, amount, cause, difference):
    usual_month(case)
    usual_bill(case).update(rate=rate, amount=amount)
    case.run()
    assert causes(case) == [(cause, difference)]


@shared.scenario
def test_causes_are_taken_in_order(case):
    # Twice the minutes: 232. At PIU 20: 276. At PVU 10: 314.40. At 0.025: 386.40.
    usual_month(case)
    usual_bill(case, 4000, 1600, 14400).update(rate="0.025", amount="363")
    case.run()
    assert case.rows("fct_variances", "cause_order, cause, amount_usd") == [
        (2, "volume", "116"),
        (3, "jurisdiction", "44"),
        (4, "voip", "38.4"),
        (5, "rate", "72"),
        (6, "arithmetic", "3"),
    ]
    figures = "expected_piu_pct, implied_piu_pct, expected_pvu_pct, implied_pvu_pct, expected_rate, implied_rate"
    assert case.rows("fct_bill_comparisons", figures) == [("40", "20", "25", "10", "0.02", "0.025")]
    assert case.rows("fct_variances", "explanation", cause="jurisdiction") == [
        (f"{case.name} terminating: the bill implies a PIU of 20% where we have 40%.",)
    ]


@shared.scenario
def test_the_implied_piu_leaves_out_what_call_detail_decides(case):
    # 2,000 known interstate minutes, and 70% of the 10,000 unknown.
    usual_month(case)
    case.call(2000 * 60, "terminating", far=OUT_OF_STATE)
    usual_bill(case, 9000, 750, 2250)
    case.run()
    assert case.rows("fct_variances", "cause, amount_usd, implied_piu_pct") == [("jurisdiction", "-33", "70")]


@shared.scenario
def test_faults_that_cancel_are_both_shown(case):
    usual_month(case)
    usual_bill(case).update(rate="0.021")
    case.run()
    assert causes(case) == [("arithmetic", "-4.5"), ("rate", "4.5")]


@shared.scenarios(("A-1",), ("A-2",))
def test_a_repeated_line_is_a_duplicate(case, invoice_number):
    usual_month(case)
    usual_bill(case)
    bill(case, "intrastate", 4500, invoice_number=invoice_number)
    case.run()
    assert causes(case) == [("duplicate", "90")]


@shared.scenario
def test_equal_lines_for_two_unnamed_routes_are_no_duplicate(case):
    usual_month(case)
    case.call(600_000, "terminating", far="", route="tandem")
    usual_bill(case)
    usual_bill(case)
    bill(case, "voip", 1500)
    case.run()
    assert causes(case) == [("duplicate", "6")]


@shared.scenario
def test_equal_halves_of_a_month_are_no_duplicate(case):
    usual_month(case)
    for _ in range(2):
        usual_bill(case, 2000, 750, 2250)
    case.run()
    assert causes(case) == []


@shared.scenarios((-4500, "0.03"), (4500, "0.03"), (4500, "-0.03"), (-4500, "-0.03"))
def test_a_reversal_and_a_new_line_put_a_bill_right(case, quantity, rate):
    usual_month(case)
    usual_bill(case).update(rate="0.03", amount=135)
    bill(case, "intrastate", quantity, rate, amount="(135.00)", invoice_number="A-2")
    bill(case, "intrastate", 4500, invoice_number="A-2")
    case.run()
    assert causes(case) == []


@shared.scenario
def test_a_line_reversed_and_billed_again_is_no_duplicate(case):
    usual_month(case)
    usual_bill(case, 4400, 1650, 4950)
    bill(case, "intrastate", -4950, invoice_number="A-2")
    bill(case, "intrastate", 4950, invoice_number="A-3")
    case.run()
    assert causes(case) == [("volume", "11.6")]


@shared.scenarios((4500, "-0.004", -18, [("rate", "27")]), (0, "0", -45, []))
def test_a_correction_of_price_adds_no_minutes(case, quantity, rate, amount, expected):
    usual_month(case)
    usual_bill(case).update(rate="0.03", amount=135)
    bill(case, "intrastate", quantity, rate, amount=amount)
    case.run()
    assert causes(case) == expected


@shared.scenario
def test_a_lone_correction_does_not_cover_its_period(case):
    usual_month(case, on="2024-02-10")
    case.call(600_000, on="2024-02-10")
    bill(case, "intrastate", -100, period="2024-02")
    case.run()
    assert causes(case) == [("unverified", "-2")]


@shared.scenarios(
    (100_000, "0.001931", []), (110_000, "0.001931", [("volume", "35.07")]), (100_000, "0.002", [("rate", "6.9")])
)
def test_elements_repeat_the_minutes_and_add_their_rates(case, minutes, end_office_rate, expected):
    case.under("x5-pa")
    for _ in range(4):
        case.call(25_000 * 60, "terminating")
    for element, rate in [("end_office", end_office_rate), ("switching", "0.001574"), ("tandem_transport", "0.000002")]:
        bill(case, "intrastate", minutes, rate, element=element)
    for element in ("tandem_transport_fixed", "shared_trunk_port"):
        bill(case, "intrastate", minutes, "0", element=element)
    case.run()
    assert causes(case) == expected


@shared.scenarios(
    (4000, 1500, 4500, "0.015", []),
    (4400, 1650, 4950, "0.015", [("volume", "11.6")]),
    (2000, 2000, 6000, "0.015", [("jurisdiction", "22")]),
    (4000, 1500, 4500, "0.016", [("rate", "4.5")]),
)
def test_elements_need_no_names(case, interstate, voip, intrastate, rate, expected):
    usual_month(case)
    for element_rate in ("0.003", "0.002"):
        bill(case, "interstate", interstate, element_rate)
    bill(case, "voip", voip)
    for element_rate in (rate, "0.005", "0", "0"):
        bill(case, "intrastate", intrastate, element_rate)
    case.run()
    assert causes(case) == expected


@shared.scenario
def test_minutes_billed_again_at_another_rate_are_not_taken_for_elements(case):
    usual_month(case)
    usual_bill(case)
    bill(case, "intrastate", 4500, "0.021", invoice_number="A-2")
    case.run()
    assert case.rows("fct_bill_comparisons", "billed_quantity") == [("14500",)]


@shared.scenario
def test_elements_may_each_cover_some_routes(case):
    case.under("peerless-pa")
    for route, minutes in [("direct", 30_000), ("tandem", 20_000), ("transit", 10_000)]:
        case.call(minutes * 60, route=route)
    bill(case, "intrastate", 50_000, "0.002406", element="end_office", **ORIGINATING)
    bill(case, "intrastate", 30_000, "0.000983", element="tandem_switching", **ORIGINATING)
    case.run()
    assert causes(case) == []


@shared.scenarios(
    (400_000, {"unit": "minute_mile"}), (400_000, {}), (40_000, {"miles": 10}), (40_000, {"unit": "minute_mile"})
)
def test_a_per_mile_element_may_be_written_in_several_ways(case, quantity, columns):
    case.under("peerless-pa").call(40_000 * 60, route="common")
    bill(case, "intrastate", 40_000, "0.002406", element="end_office", **ORIGINATING)
    bill(case, "intrastate", quantity, "0.000002", element="transport", amount="0.80", **ORIGINATING, **columns)
    case.run()
    assert causes(case) == []


@shared.scenarios(("0.03", []), ("0.02", [("rate", "-10")]))
def test_a_change_of_rate_within_the_month_gives_two_lines(case, second_rate, expected):
    case.under("x5-pa").rate("intrastate", "0.02")
    case.rate("intrastate", "0.03", "2024-05-16")
    case.call(3000 * 60)
    case.call(1000 * 60, on="2024-05-20")
    bill(case, "intrastate", 3000, "0.02", **ORIGINATING)
    bill(case, "intrastate", 1000, second_rate, **ORIGINATING)
    case.run()
    assert causes(case) == expected


@shared.scenario
def test_a_bill_by_route_is_compared_by_route(case):
    usual_month(case)
    case.call(600_000, "terminating", far="", route="tandem")
    usual_bill(case, route="direct")
    usual_bill(case, route="common")
    case.run()
    assert case.rows("fct_variances", "route, cause, amount_usd") == [
        ("common", "no_usage", "116"),
        ("tandem", "not_billed", "-116"),
    ]


@shared.scenario
def test_voip_may_be_on_the_interstate_line_at_the_same_price(case):
    case.under("x5-pa").factor("pvu_customer", 25)
    case.rate("intrastate", "0.02", element="composite")
    case.call(600_000, "terminating")
    bill(case, "interstate", 2500, "0.003507")
    bill(case, "intrastate", 7500)
    case.run()
    assert causes(case) == []


@shared.scenarios((4000, []), (4400, [("volume", "8")]), (10_000, [("jurisdiction", "120")]))
def test_free_local_minutes_need_no_line(case, minutes, expected):
    case.under("xchange-md").factor("plu", 60)
    case.rate("interstate", "0.02")
    case.call(600_000, "terminating")
    bill(case, "intrastate", minutes)
    case.run()
    assert causes(case) == expected


@shared.scenario
def test_whole_minutes_make_no_noise_even_at_a_high_rate(case):
    # 400.4 interstate minutes and 600.6 intrastate, each rounded up.
    case.under("x5-pa").factor("piu", 40)
    case.rate("intrastate", "0.5")
    case.call(1001 * 60, far="")
    bill(case, "interstate", 401, "0.003507", **ORIGINATING)
    bill(case, "intrastate", 601, "0.5", **ORIGINATING)
    case.run()
    assert causes(case) == []
    assert case.rows("fct_bill_comparisons", "expected_usd, within_tolerance_usd, billed_usd") == [
        ("301.7", "0.21", "301.91")
    ]


@shared.scenario
def test_queries_are_compared_apart_from_minutes(case):
    case.under("x5-pa").factor("piu", 0)
    case.rate("intrastate", "0.5", element="query", unit="toll_free_query")
    for _ in range(4):
        case.call(0, far=TOLL_FREE)
    bill(case, "intrastate", 5, "0.5", unit="toll_free_query", **ORIGINATING)
    case.run()
    assert case.rows("fct_variances", "unit, cause, amount_usd") == [("toll_free_query", "volume", "0.5")]


@shared.scenario
def test_an_account_with_no_bill_is_not_billed_in_covered_periods_only(case):
    usual_month(case)
    case.call(600_000, "terminating", far="", on="2024-01-10")
    case.run()
    assert case.rows("fct_variances", "period, cause, amount_usd, effect, act_by") == [
        ("2024-05-01", "not_billed", "-116", "underbilled", "2026-05-31")
    ]
    assert case.rows("fct_findings", "severity, amount_usd, act_by, message", rule="variance_not_billed") == [
        (
            "high",
            "116",
            "2026-05-31",
            f"{case.name} was underbilled by $116.00 for May 2024. {case.name} terminating standard direct: "
            "it is not on the bill. Back-bill it by 2026-05-31.",
        )
    ]


@shared.scenario
def test_an_unknown_account_has_no_usage(case):
    bill(case, "intrastate", 100)
    bill(case, "voip", 1000, account_id=case.name.lower(), end_office=case.name.lower())
    case.run()
    assert causes(case) == [("no_usage", "6")]


@shared.scenarios(
    ("x5-pa", "2024-06-05", "2024-07-05"),
    ("peerless-pa", "2024-06-05", "2024-09-08"),
    ("x5-pa", "", "2024-07-01"),
    ("xchange-md", "2024-06-05", None),
)
def test_an_overcharge_must_be_disputed_within_the_tariffs_window(case, tariff, bill_date, act_by):
    case.under(tariff)
    bill(case, "intrastate", 100, bill_date=bill_date)
    case.run()
    assert case.rows("fct_variances", "cause, effect, act_by, is_out_of_time") == [
        ("no_usage", "overbilled", act_by, act_by is not None)
    ]


@shared.scenarios(("0.02057", [("unverified", "50")]), ("0.03", [("rate", "37.72"), ("unverified", "50")]))
def test_minutes_with_no_rate_are_unverified_and_the_rest_is_judged(case, rate, expected):
    case.under("xchange-md").call(4000 * 60)
    case.call(10_000 * 60, far=OUT_OF_STATE)
    bill(case, "intrastate", 4000, rate, **ORIGINATING)
    bill(case, "interstate", 10_000, **ORIGINATING)
    case.run()
    assert causes(case) == expected


@shared.scenario
def test_held_minutes_on_a_priced_line_are_no_overcharge(case):
    case.under("xchange-md").call(4000 * 60)
    case.call(10_000 * 60, far=OUT_OF_STATE)
    bill(case, "intrastate", 14_000, "0.02057", **ORIGINATING)
    case.run()
    assert causes(case) == [("unverified", "205.7")]


@shared.scenarios((0, []), (1000, [("unverified", "20")]), (1500, [("unverified", "20"), ("volume", "10")]))
def test_minutes_with_no_piu_are_unverified_up_to_their_number(case, extra_minutes, expected):
    case.under("x5-pa").rate("intrastate", RATES["intrastate"])
    case.call(2000 * 60)
    case.call(1000 * 60, far="")
    bill(case, "intrastate", 2000 + extra_minutes, **ORIGINATING)
    case.run()
    assert causes(case) == expected


@shared.scenario
def test_calls_held_for_an_unknown_end_office_leave_their_bill_unverified(case):
    case.under("x5-pa").call(600_000, "terminating", end_office=f"{case.name}-new")
    usual_bill(case, end_office=f"{case.name}-New")
    case.run()
    assert causes(case) == [("unverified", "116")]


@shared.scenario
def test_calls_held_for_an_unknown_carrier_leave_an_unknown_account_unverified(case):
    case.under("x5-pa").call(600_000, "terminating", carrier="9999")
    usual_bill(case, account_id=f"{case.name}-new")
    case.run()
    assert case.company.rows("fct_variances", "cause, amount_usd", end_office=case.name) == [("unverified", "116")]


@shared.scenarios((1000, "unverified"), (30, "volume"))
def test_an_unknown_carriers_calls_excuse_only_an_excess_of_their_size(case, held_minutes, cause):
    usual_month(case)
    case.call(held_minutes * 60, "terminating", carrier="9999")
    usual_bill(case, 4400, 1650, 4950)
    case.run()
    assert causes(case) == [(cause, "11.6")]


@shared.scenario
def test_taxes_and_late_charges_are_not_compared(case):
    usual_month(case)
    usual_bill(case)
    for kind in ("tax", "late_charge"):
        case.add("billed/bills.csv", invoice_number="A-1", period="2024-05", kind=kind, amount=7)
    case.run()
    assert causes(case) == []


@shared.scenario
def test_the_kpis_measure_a_month(case):
    # $116 expected. PIU 60 loses $22, the amount is $5 too high, and $11 has only held calls behind it.
    usual_month(case, on="2023-03-10")
    case.call(60, "terminating", end_office=f"{case.name}-new", on="2023-03-10")
    usual_bill(case, 6000, 1000, 3000, period="2023-03").update(amount=65)
    bill(case, "intrastate", 550, period="2023-03", end_office=f"{case.name}-new")
    case.run()
    shares = "leakage_pct, overbilling_pct, recoverable_pct, verified_pct, records_held_pct"
    assert case.company.rows(
        "fct_monthly_kpis", f"expected_usd, billed_usd, leakage_usd, overbilling_usd, {shares}", period="2023-03-01"
    ) == [("116", "110", "22", "5", "18.97", "4.31", "100", "90", "50")]
    waterfall = "expected_usd, jurisdiction_usd, arithmetic_usd, unverified_usd, within_tolerance_usd, billed_usd"
    assert case.rows("fct_variance_summary", waterfall) == [("116", "-22", "5", "11", "0", "110")]


@shared.scenario
def test_leakage_past_the_back_billing_limit_is_not_recoverable(case):
    usual_month(case, on="2022-11-10")
    usual_bill(case, 3600, 1350, 4050, period="2022-11")
    case.run()
    assert case.company.rows("fct_monthly_kpis", "leakage_usd, recoverable_pct", period="2022-11-01") == [("11.6", "0")]
    assert case.rows("fct_findings", "severity, act_by", rule="variance_volume") == [("low", "2024-11-30")]
