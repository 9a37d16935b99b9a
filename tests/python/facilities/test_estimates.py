"""Estimates for lost recordings (X5 2.9.1). 2024-05-15 is a Wednesday."""

from facilities.shared_run import shared
from support.company import OUT_OF_STATE, TOLL_FREE


def ask(case, lost_on="2024-05-15", **columns):
    case.company.add("estimates", end_office=case.name, lost_on=lost_on, **columns)


def estimated(case, columns="jurisdiction, quantity"):
    return case.charges(columns, is_estimated="true")


def findings(case):
    return case.company.rows("fct_findings", "period", end_office=case.name, rule="estimate_has_no_basis")


@shared.scenario
def test_a_lost_day_is_the_mean_of_its_weekday_on_labelled_lines(case):
    case.under("x5-pa").call(600, on="2024-05-01")
    case.call(1200, on="2024-05-08")
    case.call(1200, far=OUT_OF_STATE, on="2024-05-08")
    for other_day in ("2024-04-10", "2024-05-14", "2024-05-22"):
        case.call(6000, on=other_day)
    ask(case)
    case.run()
    assert estimated(case) == [("interstate", "10"), ("intrastate", "15")]
    assert case.rows("fct_invoice_lines", "description", quantity=15) == [
        (f"Intrastate originating minutes, {case.name}, direct, May 15, estimated (recordings lost)",)
    ]
    assert case.rows("fct_daily_usage", "sum(records), sum(seconds)", record_state="estimated") == [(0, "1500")]
    assert findings(case) == []


@shared.scenario
def test_with_no_such_weekday_every_recorded_day_is_the_basis(case):
    case.under("x5-pa").call(600, on="2024-05-13")
    case.call(1200, on="2024-05-14")
    ask(case, lost_through="2024-05-16")
    case.run()
    assert estimated(case) == [("intrastate", "30")]


@shared.scenarios((None, []), ("originating", [("intrastate", "10")]), ("terminating", []))
def test_an_estimate_gives_way_to_real_records(case, direction, lines):
    case.under("x5-pa").call(600, on="2024-05-08")
    case.call(600, "terminating", on="2024-05-08")
    case.call(60, "terminating", on="2024-05-15")
    ask(case, direction=direction)
    case.run()
    assert estimated(case) == lines


@shared.scenario
def test_estimated_seconds_share_the_one_round_up(case):
    case.under("x5-pa").call(20, on="2024-05-08")
    ask(case)
    case.run()
    assert case.charges("is_estimated, quantity") == [(False, "0.5"), (True, "0.5")]


@shared.scenario
def test_queries_are_not_estimated(case):
    case.under("x5-pa").factor("piu", 0)
    case.call(60, far=TOLL_FREE, on="2024-05-08")
    ask(case)
    case.run()
    assert case.rows("fct_usage_charges", "unit", is_estimated="true") == [("minute",)]


@shared.scenario
def test_nothing_is_estimated_past_the_as_of_date_or_the_accounts_last_day(case):
    case.under("x5-pa", effective_to="2024-08-14").call(60, on="2024-08-13")
    case.company.add("accounts", **case.owner, name=case.name, carrier=f"{case.name}B")
    case.call(600, on="2024-08-13", carrier=f"{case.name}B")
    ask(case, "2024-08-14", lost_through="2024-08-20")
    case.run()
    assert estimated(case) == [("intrastate", "21")]


@shared.scenario
def test_a_day_with_no_earlier_records_is_a_finding(case):
    case.under("x5-pa").call(600, on="2024-05-16")
    ask(case)
    case.run()
    assert (estimated(case), findings(case)) == ([], [("2024-05-01",)])
