"""The controls on factor reports. Each expected figure is worked with a pencil."""

from support.company import OUT_OF_STATE
from support.findings import found, mentioning, message, minutes, own_tariff, shared

TAKES_PVU = {"rule": "pvu_applies", "value": "yes"}


def priced(case, *rules, **account):
    """An intrastate minute earns 9 cents more than any other."""
    own_tariff(case, rules=rules, **account).rate("intrastate", "0.1")
    case.rate("interstate", "0.01")
    return case


def a_quarter_interstate(case, scale=1):
    minutes(case, 25 * scale, "terminating", OUT_OF_STATE)
    minutes(case, 75 * scale, "terminating")
    minutes(case, 200, "terminating", far="")


@shared.scenarios((75, 1, [("9",)]), (5, 1, [("3.6",)]), (35, 1, []), (75, 0.5, []))
def test_a_reported_piu_is_compared_with_the_measured_one(case, piu, scale, expected):
    priced(case).factor("piu", piu, "2024-04-10")
    a_quarter_interstate(case, scale)
    case.run()
    assert found(case, "piu_mismatch") == expected


@shared.scenario
def test_piu_is_measured_even_where_the_tariff_ignores_call_detail(case):
    priced(case, {"rule": "call_detail_decides", "value": "no"}).factor("piu", 75, "2024-04-10")
    a_quarter_interstate(case)
    case.run()
    assert "25% interstate. The report splits 300 minutes, which would bill $13.50 more" in message(
        case, "piu_mismatch"
    )


@shared.scenarios((False, [("4.5",)]), (True, []))
def test_billing_on_the_default_piu_is_a_finding(case, is_reported, expected):
    a_quarter_interstate(priced(case, {"rule": "default_piu", "value": 50}))
    if is_reported:
        case.factor("piu", 25, "2024-04-10")
    case.run()
    assert found(case, "missing_piu") == expected


@shared.scenarios(("pvu_customer", 1, 0), ("pvu_company", 0, 1))
def test_each_missing_pvu_factor_is_a_finding_and_a_reported_zero_is_not(case, reported, company, customer):
    minutes(priced(case, TAKES_PVU), 100)
    case.factor(reported, 0, "2024-04-10")
    case.run()
    assert len(found(case, "missing_company_pvu")) == company
    assert len(found(case, "missing_customer_pvu")) == customer
    assert "Each point of PVU takes $0.09" in message(case, f"missing_{'company' if company else 'customer'}_pvu")


@shared.scenario
def test_no_pvu_is_missing_where_none_applies(case):
    minutes(priced(case, TAKES_PVU, pvu_applies="no"), 100)
    case.run()
    assert found(case, "missing_company_pvu") == found(case, "missing_customer_pvu") == []


@shared.scenarios(("wireless", None, 1), ("wireless", 0, 0), ("ixc", None, 0))
def test_a_wireless_account_with_no_inter_mta_report_goes_free(case, kind, report, count):
    minutes(case.under("xchange-md", kind=kind), 100, "terminating")
    if report is not None:
        case.factor("inter_mta", report, "2024-04-10")
    case.run()
    texts = found(case, "missing_inter_mta", "message")
    assert ["(100 minutes) counts as local and goes free" in text for (text,) in texts] == [True] * count


@shared.scenarios((["2023-10-31"], 1), (["2023-11-01"], 0), (["2022-01-10", "2024-04-10"], 0))
def test_a_report_over_six_months_old_is_stale_until_it_is_renewed(case, dates, count):
    minutes(priced(case), 10, on="2024-03-10")
    minutes(case, 10)
    for date in dates:
        case.factor("piu", 40, date)
    case.run()
    assert len(found(case, "stale_factor")) == count


@shared.scenarios(
    ("xchange-md", "piu", "2024-04-16", "", None),
    ("xchange-md", "piu", "2024-04-17", "", "2024-04-16"),
    ("xchange-md", "piu", "2024-03-28", "2024-04-01", None),
    ("peerless-pa", "piu", "2024-04-21", "", None),
    ("peerless-pa", "piu", "2024-05-02", "", "2024-04-21"),
    ("peerless-pa", "pvu_customer", "2024-04-21", "", "2024-04-16"),
    ("x5-pa", "pvu_customer", "2024-04-16", "", "2024-04-15"),
    ("x5-pa", "piu", "2024-05-20", "", None),
)
def test_a_report_after_its_day_in_the_quarter_is_late(case, tariff, factor, received_on, effective_from, due_on):
    case.under(tariff).factor(factor, 40, received_on, effective_from=effective_from)
    case.run()
    texts = found(case, "late_factor_report", "message")
    assert [f"was due on {due_on}" in text for (text,) in texts] == [True] * bool(due_on)


@shared.scenario
def test_a_late_report_replaced_before_any_usage_is_not_reported(case):
    case.under("xchange-md").call()
    case.factor("piu", 40, "2023-02-20")
    case.factor("piu", 40, "2024-04-10")
    case.run()
    assert found(case, "late_factor_report") == []


@shared.scenarios((40, [("2024-04-01", "3.6")]), (0, [("2024-04-01", "3.6")]), (25, []))
def test_a_pvu_that_moves_more_than_five_points(case, percent, expected):
    minutes(priced(case, TAKES_PVU), 400)
    case.factor("pvu_company", 50, "2024-01-10")
    case.factor("pvu_customer", 20, "2024-01-10")
    case.factor("pvu_customer", percent, "2024-04-10")
    case.run()
    # 400 minutes × 20 points × the half that the company's factor leaves × 0.09
    assert found(case, "pvu_jump", "period, amount_usd") == expected


@shared.scenario
def test_the_company_s_own_pvu_is_watched_too(case):
    minutes(priced(case, TAKES_PVU), 400)
    for percent, day in ((10, "2023-01-10"), (20, "2023-04-10")):
        case.company.add("factors", tariff_id=case.tariff, factor="pvu_company", percent=percent, received_on=day)
    case.run()
    assert mentioning(case, "pvu_jump", f"for {case.tariff} moved from 10% to 20%") == [("3.6",)]
    assert mentioning(case, "stale_factor", f"for {case.tariff} dates from 2023-04-10", "account_id") == [(None,)]
