"""Bills for the 16th to the 15th, in 2021. A minute costs $0.06. The workspace's last call is on December 10, 2024."""

from support.bills import by_element, causes, element_bill, element_line, lump_sum, minutes_on
from variances.shared_run import shared

import tollbook

JULY = {"usage_from": "2021-06-16", "usage_thru": "2021-07-15", "invoice_number": "JUL", "bill_date": "2021-07-20"}
AUGUST = {"usage_from": "2021-07-16", "usage_thru": "2021-08-15", "invoice_number": "AUG", "bill_date": "2021-08-20"}
SEPTEMBER = {"usage_from": "2021-08-16", "usage_thru": "2021-09-15", "invoice_number": "SEP", "bill_date": "2021-09-20"}
DATED = "usage_from, usage_thru, cause, amount_usd"


def summer(case):
    """1,000 minutes in August's cycle, of which 300 in its last days, and 2,000 in September's."""
    by_element(case)
    for day, minutes in [("07-16", 500), ("08-01", 200), ("08-14", 130), ("08-15", 170), ("08-16", 2000)]:
        minutes_on(case, f"2021-{day}", minutes)


@shared.scenario
def test_the_first_call_and_the_july_bill_are_somebody_elses(case):
    by_element(case)
    minutes_on(case, "2021-01-04", 100)
    minutes_on(case, "2021-06-20", 100)
    element_bill(case, 100, **JULY)
    case.run()
    assert causes(case) == []


@shared.scenario
def test_a_bill_is_compared_over_its_own_dates(case):
    summer(case)
    element_bill(case, 1000, **AUGUST)
    element_bill(case, 2000, **SEPTEMBER)
    case.run()
    assert causes(case) == []
    assert case.rows("fct_bill_comparisons", "period, usage_from, expected_usd") == [
        ("2021-08-01", "2021-07-16", "60"),
        ("2021-09-01", "2021-08-16", "120"),
    ]
    explanation = str(tollbook.explain(case.company.folder, case.name, "2021-08"))
    assert "$60.00  Expected for July 16, 2021 to August 15, 2021." in explanation
    # The company's own months are untouched.
    assert case.charges("period, quantity") == [("2021-07-01", "500"), ("2021-08-01", "2500")]


@shared.scenarios(("2021-08-15", "40"), ("2021-08-16", "60"))
def test_the_factors_are_those_of_a_bills_last_day(case, received_on, expected):
    # A PIU of 40 gives 400 × 0.01 + 600 × 0.06.
    by_element(case).factor("piu", 0)
    case.factor("piu", 40, received_on)
    minutes_on(case, "2021-07-20", 1000, far="")
    element_bill(case, 1000, **AUGUST)
    case.run()
    assert case.rows("fct_bill_comparisons", "expected_usd") == [(expected,)]


@shared.scenario
def test_late_days_on_the_next_bill_join_their_cycle(case):
    summer(case)
    element_bill(case, 700, **AUGUST)
    element_bill(case, 2000, **SEPTEMBER)
    element_bill(case, 300, **SEPTEMBER | {"usage_from": "2021-08-14", "usage_thru": "2021-08-15"})
    case.run()
    assert causes(case) == []
    assert case.rows("fct_bill_comparisons", "invoice_numbers") == [("AUG, SEP",), ("SEP",)]


@shared.scenario
def test_a_cycle_split_at_a_change_of_rate_is_one_window(case):
    summer(case)
    element_bill(case, 500, **AUGUST | {"usage_thru": "2021-07-31"})
    element_bill(case, 500, **AUGUST | {"usage_from": "2021-08-01"})
    element_bill(case, 2000, **SEPTEMBER)
    case.run()
    assert causes(case) == []
    assert case.rows("fct_bill_comparisons", "usage_from") == [("2021-07-16",), ("2021-08-16",)]


@shared.scenario
def test_a_day_that_two_bills_name_counts_once(case):
    summer(case)
    element_bill(case, 1000, **AUGUST)
    element_bill(case, 2000, **SEPTEMBER | {"usage_from": "2021-08-15"})
    case.run()
    assert causes(case) == []


@shared.scenario
def test_days_between_two_bills_are_not_billed(case):
    summer(case)
    element_bill(case, 700, **AUGUST | {"usage_thru": "2021-08-13"})
    element_bill(case, 2000, **SEPTEMBER)
    case.run()
    assert case.rows("fct_variances", DATED) == [("2021-08-14", "2021-08-15", "not_billed", "-18")]
    assert "no bill covers Aug 14–15, 2021" in case.rows("fct_variances", "explanation")[0][0]


@shared.scenario
def test_an_account_with_no_bill_in_the_others_window_is_not_billed(case):
    summer(case)
    minutes_on(case, "2021-09-16", 5000)
    element_bill(case, 1000, **AUGUST)
    case.run()
    assert case.rows("fct_variances", DATED) == [("2021-08-16", "2021-09-15", "not_billed", "-120")]


@shared.scenario
def test_a_cycle_with_no_bill_for_anyone_is_a_missing_file(case):
    case.run()
    messages = [message for (message,) in case.company.rows("fct_findings", "message", rule="missing_bills")]
    assert [message for message in messages if "Sep 16, 2021 to Oct 31, 2022" in message]


@shared.scenario
def test_late_days_before_the_first_bill_are_not_judged(case):
    summer(case)
    element_bill(case, 1000, **AUGUST)
    element_bill(case, 2000, **SEPTEMBER)
    element_bill(case, 100, **AUGUST | {"usage_from": "2021-06-01", "usage_thru": "2021-06-04"})
    case.run()
    assert causes(case) == [("unverified", "6")]


@shared.scenario
def test_missing_days_are_named(case):
    summer(case)
    element_bill(case, 670, **AUGUST)
    element_bill(case, 2000, **SEPTEMBER)
    case.run()
    assert case.rows("fct_variances", "cause, amount_usd, explanation") == [
        (
            "volume",
            "-19.8",
            f"{case.name} originating: the bill has 670 minutes where we have 1,000. "
            "The shortfall matches the calls of Aug 1–14, 2021.",
        )
    ]


@shared.scenario
def test_a_correction_that_spans_two_bills_is_shared_oldest_first(case):
    # Switching is a cent too high: $10 and $20. The credit is for $25.
    summer(case)
    element_bill(case, 1000, {"local_switching": "0.04"}, **AUGUST)
    element_bill(case, 2000, {"local_switching": "0.04"}, **SEPTEMBER)
    dates = {"usage_from": "2021-07-16", "usage_thru": "2021-09-15", "invoice_number": "OCT", "bill_date": "2021-10-20"}
    element_line(case, "local_switching", -2500, "0.01", **dates)
    case.run()
    assert case.rows("fct_variances", DATED) == [("2021-08-16", "2021-09-15", "rate", "5")]


@shared.scenario
def test_a_back_bill_for_two_cycles_makes_no_window(case):
    summer(case)
    element_bill(case, 1000, {"local_switching": "0.02"}, **AUGUST)
    element_bill(case, 2000, {"local_switching": "0.02"}, **SEPTEMBER)
    dates = {"usage_from": "2021-07-16", "usage_thru": "2021-09-15", "invoice_number": "OCT"}
    element_line(case, "local_switching", 3000, "0.01", **dates)
    case.run()
    assert causes(case) == []
    assert case.rows("fct_variance_summary", "period, billed_usd") == [("2021-08-01", "60"), ("2021-09-01", "120")]


@shared.scenarios((True,), (False,))
def test_a_correction_with_only_a_period_joins_that_periods_window(case, is_lump_sum):
    summer(case)
    element_bill(case, 1000, {"local_switching": "0.02"}, **AUGUST)
    element_bill(case, 2000, **SEPTEMBER)
    if is_lump_sum:
        lump_sum(case, 10, period="2021-08")
    else:
        element_line(case, "local_switching", 1000, "0.01", period="2021-08", invoice_number="OCT")
    case.run()
    assert causes(case) == []


@shared.scenarios(
    (1500, "0.03", [("unverified", "30")]),
    (1500, "0.04", [("rate", "15"), ("unverified", "30")]),
    (900, "0.03", [("volume", "-6")]),
)
def test_a_bill_that_reaches_beyond_the_calls_is_unverified_there(case, minutes, rate, expected):
    by_element(case)
    minutes_on(case, "2024-12-10", 1000)
    element_bill(case, minutes, {"local_switching": rate}, usage_from="2024-11-16", usage_thru="2024-12-15")
    case.run()
    assert causes(case) == expected


@shared.scenario
def test_a_month_whose_calls_were_not_loaded_leaves_its_days_unverified(case):
    # No account has a call in September 2023, though this office has one every other day.
    by_element(case)
    for month in ("08", "10"):
        for day in range(1, 32):
            minutes_on(case, f"2023-{month}-{day:02}", 10)
    element_bill(case, 310, usage_from="2023-08-16", usage_thru="2023-09-15")
    case.run()
    assert causes(case) == [("unverified", "9")]


@shared.scenario
def test_a_missing_day_with_its_own_mix_is_no_error_of_jurisdiction(case):
    summer(case)
    minutes_on(case, "2021-08-03", 400, far="3125550102")
    minutes_on(case, "2021-08-05", 100, far="3125550102")
    element_bill(case, 1000, **AUGUST)
    element_line(case, "local_switching", 100, "0.01", "interstate", **AUGUST)
    element_bill(case, 2000, **SEPTEMBER)
    case.run()
    assert causes(case) == [("volume", "-4")]


@shared.scenarios((-10, []), (-7, [("no_usage", "-7"), ("rate", "10")]))
def test_a_credit_with_its_invoices_dates_is_matched_by_its_amount(case, amount, expected):
    summer(case)
    element_bill(case, 1000, {"local_switching": "0.04"}, **AUGUST)
    element_bill(case, 2000, **SEPTEMBER)
    lump_sum(case, amount, **SEPTEMBER)
    case.run()
    assert causes(case) == expected


@shared.scenario
def test_late_minutes_with_no_dates_of_their_own_are_pointed_out(case):
    summer(case)
    element_bill(case, 700, **AUGUST)
    element_bill(case, 2300, **SEPTEMBER)
    case.run()
    assert causes(case) == [("volume", "-18"), ("volume", "18")]
    over, under = (message for (message,) in case.rows("fct_findings", "message", rule="variance_volume"))
    assert "The bill for Jul 16, 2021 to Aug 15, 2021 is wrong by the same amount the other way. Ask whether" in over
    assert "Back-bill" not in under


@shared.scenario
def test_days_that_are_billed_twice_are_named(case):
    summer(case)
    element_bill(case, 1000, **AUGUST)
    element_bill(case, 2300, **SEPTEMBER | {"usage_from": "2021-08-14"})
    case.run()
    ((amount, explanation),) = case.rows("fct_variances", "amount_usd, explanation")
    assert amount == "18"
    assert explanation.endswith("Its dates include Aug 14–15, 2021, which the bill before also covers.")


@shared.scenario
def test_an_account_on_another_cycle_is_not_held_to_the_others(case):
    summer(case)
    element_bill(case, 500, period="2021-07")
    case.run()
    assert causes(case) == []
