"""The controls on rates and the federal limits. Each expected figure is worked with a pencil."""

from support.company import OUT_OF_STATE, TOLL_FREE
from support.findings import found, message, minutes, own_tariff, shared

CAVEATS = ("competing incumbent's rate, which may be lower", "15 days to follow a cut")


def assert_excess(case, rule, excess):
    assert found(case, rule) == ([(excess,)] if excess else [])
    if excess:
        assert all(words in message(case, rule) for words in ("47 CFR 51.9", *CAVEATS))


@shared.scenario
def test_an_element_that_adds_to_a_shipped_composite_shows_the_sum(case):
    case.under("x5-pa").rate("intrastate", "0.005", element="local_switching", direction="originating")
    minutes(case, 400)
    case.run()
    assert found(case, "added_rate_element") == [("2",)]
    assert "switched_access 0.008988 + local_switching 0.005 = 0.013988" in message(case, "added_rate_element")


@shared.scenarios(("x5-pa", "switched_access"), ("x5-pa", "composite"), ("xchange-md", "anything"))
def test_an_element_that_replaces_or_stands_alone_adds_to_nothing(case, tariff, element):
    case.under(tariff).rate("interstate", "0.005", element=element, direction="originating")
    case.run()
    assert found(case, "added_rate_element") == []


@shared.scenario
def test_only_a_cancelled_sheet_is_reported_with_all_that_it_bills(case):
    case.under("x5-ny").rate("intrastate", "0.1")
    case.call(6000)
    case.run()
    assert case.company.rows("fct_findings", "account_id, severity, amount_usd", rule="cancelled_tariff") == [
        (case.name, "high", "10")
    ]
    assert "marked cancelled (Sheet 39)" in message(case, "cancelled_tariff")


@shared.scenarios(
    ("2021-06-30", "0.5", None),
    ("2021-07-01", "0.014248", "0.1"),
    ("2022-06-30", "0.004248", None),
    ("2022-07-01", "0.012224", "0.1"),
    ("2023-06-30", "0.002224", None),
    ("2023-07-01", "0.0102", "0.1"),
    ("2023-07-01", "0.0002", None),
)
def test_the_federal_limit_on_a_toll_free_query(case, day, rate, excess):
    own_tariff(case).rate("intrastate", rate, element="query", unit="toll_free_query")
    case.factor("piu", 0)
    for _ in range(10):
        case.call(0, far=TOLL_FREE, on=day)
    case.run()
    assert_excess(case, "federal_toll_free_query", excess)


@shared.scenarios(
    ("2021-06-30", "tandem_switching", "0.003", TOLL_FREE, None),
    ("2021-07-01", "tandem_switching", "0.003", TOLL_FREE, "20"),
    ("2021-07-01", "transport", "0.001", TOLL_FREE, None),
    ("2023-06-30", "end_office", "0.003", TOLL_FREE, None),
    ("2023-07-01", "end_office", "0.003", TOLL_FREE, "30"),
    ("2023-07-01", "end_office", "0.003", "4125550101", None),
    ("2023-07-01", "switched_access", "0.003", TOLL_FREE, "20"),
    ("2023-07-01", "switched_access", "0.001", TOLL_FREE, None),
)
def test_the_federal_limits_on_a_toll_free_minute(case, day, element, rate, called, excess):
    own_tariff(case).rate("intrastate", rate, element=element)
    case.factor("piu", 0)
    minutes(case, 10000, far=called, on=day)
    case.run()
    assert_excess(case, "federal_toll_free_minute", excess)


@shared.scenarios(
    ("price_cap", "2016-06-30", None),
    ("price_cap", "2016-07-01", "53"),
    ("price_cap", "2017-07-01", "60"),
    ("rate_of_return", "2019-06-30", "10"),
    ("rate_of_return", "2019-07-01", "53"),
    ("rate_of_return", "2020-07-01", "60"),
    ("", "2017-07-01", "10"),
)
def test_the_federal_limit_on_terminating_end_office_goes_by_territory(case, territory, day, excess):
    own_tariff(case, {"territory": territory}).rate("intrastate", "0.006", element="end_office")
    case.rate("intrastate", "0.5", element="tandem_switching")
    minutes(case, 10000, "terminating", on=day)
    case.run()
    assert_excess(case, "federal_terminating_end_office", excess)
    assert case.charges("amount_usd") == [("5060",)]


@shared.scenarios(("2013-06-30", "0.03", None), ("2013-07-01", "0.03", "2"), ("2013-07-01", "0.01", None))
def test_terminating_intrastate_may_not_be_above_interstate(case, day, rate, excess):
    own_tariff(case).rate("intrastate", rate)
    case.rate("interstate", "0.01")
    minutes(case, 100, "terminating", on=day)
    minutes(case, 100, on=day)
    case.run()
    assert_excess(case, "federal_terminating_parity", excess)


@shared.scenarios(("2014-06-30", "0.03", None), ("2014-07-01", "0.03", "1"), ("2014-07-01", "0.01", None))
def test_originating_voip_may_not_be_above_interstate(case, day, rate, excess):
    own_tariff(case, rules=[{"rule": "pvu_applies", "value": "yes"}]).rate("voip", rate)
    case.rate("interstate", "0.01")
    case.rate("intrastate", "0.1")
    case.factor("pvu_customer", 50)
    minutes(case, 100, on=day)
    case.run()
    assert_excess(case, "federal_originating_voip", excess)
    assert found(case, "originating_voip") == []


@shared.scenario
def test_x5_s_originating_voip_is_at_stake(case):
    case.under("x5-pa").factor("pvu_customer", 40)
    case.factor("pvu_company", 10)
    minutes(case, 10000)
    case.run()
    # A PVU of 46%: 89.88 as billed, against 5,400 × 0.008988 = 48.54 and 4,600 × 0.003507 = 16.13.
    assert_excess(case, "originating_voip", "25.21")


@shared.scenarios(("2014-06-30", "yes"), ("2024-05-10", "no"))
def test_no_originating_voip_is_at_stake_before_the_rule_or_with_no_pvu(case, day, pvu_applies):
    own_tariff(case, pvu_applies=pvu_applies).rate("intrastate", "0.1")
    case.factor("pvu_customer", 40)
    minutes(case, 100, on=day)
    case.run()
    assert found(case, "originating_voip") == []


@shared.scenarios(
    (12000, 2000, None, [("high", "120")]),
    (11999, 2000, None, []),
    (600, 100, None, [("low", "6")]),
    (600, 0, None, []),
    (12000, 0, None, [("high", "120")]),
    (12000, 4000, "", [("high", "120")]),
    (11999, 4000, "", []),
    (12000, 4000, "2024-04-30", []),
)
def test_access_stimulation_is_six_to_one_or_three_with_revenue_sharing(case, inward, outward, shared_until, expected):
    own_tariff(case).rate("interstate", "0.01")
    minutes(case, inward, "terminating", OUT_OF_STATE)
    minutes(case, outward, far=OUT_OF_STATE)
    minutes(case, 9000)
    if shared_until is not None:
        case.company.add("revenue_sharing", end_office=case.name, effective_to=shared_until)
    case.run()
    assert found(case, "access_stimulation", "severity, amount_usd") == expected


@shared.scenarios((201, True, 1), (200, True, 0), (201, False, 0))
def test_access_stimulation_by_growth_needs_revenue_sharing(case, this_year, shares_revenue, count):
    own_tariff(case).rate("interstate", "0.01")
    minutes(case, 100, far=OUT_OF_STATE, on="2023-05-10")
    minutes(case, this_year, far=OUT_OF_STATE)
    if shares_revenue:
        case.company.add("revenue_sharing", end_office=case.name)
    case.run()
    assert len(found(case, "access_stimulation")) == count
