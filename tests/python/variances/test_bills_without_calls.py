"""No call is loaded for 2020. A right bill is for 1,000 minutes at $0.06."""

from support.bills import by_element, causes, element_bill, element_line, lump_sum
from variances.shared_run import shared

MARCH = {"period": "2020-03"}
FOUND = "cause, element, amount_usd"


@shared.scenario
def test_the_minutes_are_unverified(case):
    element_bill(by_element(case), 1000, **MARCH)
    case.run()
    assert causes(case) == [("unverified", "60")]


@shared.scenario
def test_rates_miles_arithmetic_and_duplicates_are_still_judged(case):
    by_element(case)
    element_line(case, "local_switching", 1000, "0.04", **MARCH)
    element_line(case, "transport", 1000, miles=12, **MARCH)
    element_line(case, "local_switching", 500, "0.01", "interstate", amount=7, **MARCH)
    for _ in range(2):
        element_line(case, "common_line", 1000, **MARCH)
    case.run()
    assert case.rows("fct_variances", FOUND) == [
        ("arithmetic", None, "2"),
        ("duplicate", "common_line", "20"),
        ("rate", "local_switching", "10"),
        ("rate", "transport", "2"),
        ("unverified", None, "65"),
    ]


@shared.scenarios(("0.06", []), ("0.07", [("rate", "10")]))
def test_a_composite_rate_is_judged_against_the_elements_sum(case, rate, expected):
    element_line(by_element(case), "", 1000, rate, **MARCH)
    case.run()
    assert causes(case) == [*expected, ("unverified", "60")]


@shared.scenario
def test_unnamed_elements_are_no_undercharge(case):
    by_element(case)
    for rate in ("0.03", "0.02", "0.01"):
        element_line(case, "", 1000, rate, **MARCH)
    case.run()
    assert causes(case) == [("unverified", "60")]


@shared.scenarios(("0.03", []), ("0.05", []), ("0.06", [("rate", "10")]))
def test_either_rate_of_a_month_with_two_is_right(case, rate, expected):
    by_element(case).rate("intrastate", "0.05", "2020-03-16", "local_switching")
    element_bill(case, 1000, {"local_switching": rate}, **MARCH)
    case.run()
    assert causes(case, effect="overbilled") + causes(case, effect="underbilled") == expected


@shared.scenarios((20, [("jurisdiction", "10")]), ("", []))
def test_a_piu_is_judged_where_the_bill_states_it(case, stated, expected):
    # A PIU of 40 would move 200 minutes from $0.06 to $0.01. Unstated, the split may come from call detail.
    by_element(case).factor("piu", 40)
    element_bill(case, 800, piu=stated, **MARCH)
    element_line(case, "local_switching", 200, "0.01", "interstate", piu=stated, **MARCH)
    case.run()
    assert causes(case, effect="overbilled") + causes(case, effect="underbilled") == expected


@shared.scenarios((100, [("voip", "10")]), (300, []))
def test_a_pvu_is_judged_from_the_voip_line(case, voip, expected):
    by_element(case).factor("pvu_customer", 30)
    case.company.add("tariff_rules", tariff_id=case.tariff, rule="pvu_applies", value="yes")
    element_bill(case, 1000 - voip, **MARCH)
    element_line(case, "local_switching", voip, "0.01", "voip", **MARCH)
    case.run()
    assert causes(case) == [("unverified", "45"), *expected]


@shared.scenarios((True,), (False,))
def test_a_credit_clears_a_wrong_rate(case, is_lump_sum):
    element_bill(by_element(case), 1000, {"local_switching": "0.04"}, **MARCH)
    if is_lump_sum:
        lump_sum(case, -10, **MARCH)
    else:
        element_line(case, "local_switching", -1000, "0.01", invoice_number="A-2", **MARCH)
    case.run()
    assert causes(case) == [("unverified", "60")]
