"""From seconds to cents. Each expected figure is worked with a pencil."""

from billing.shared_run import shared
from support.company import OUT_OF_STATE, TOLL_FREE

PRICED = "jurisdiction, quantity, rate, amount_usd"


@shared.scenarios((0.001, "1"), (60, "1"), (60.001, "2"))
def test_seconds_round_up_to_whole_minutes(case, seconds, minutes):
    case.under("x5-pa").call(seconds)
    case.run()
    assert case.charges() == [("intrastate", minutes)]


@shared.scenario
def test_seconds_round_up_once_for_each_direction_and_period(case):
    case.under("x5-pa")
    for day in ("2024-05-01", "2024-05-02", "2024-05-31", "2024-06-01"):
        case.call(20, on=day)
    case.call(1, "terminating")
    case.run()
    assert case.charges("period, direction, quantity") == [
        ("2024-05-01", "originating", "1"),
        ("2024-05-01", "terminating", "1"),
        ("2024-06-01", "originating", "1"),
    ]


@shared.scenario
def test_parts_share_the_minutes_by_running_total(case):
    case.under("x5-pa")
    for route in ("tandem", "direct", "common"):
        case.call(20, route=route)
    case.run()
    assert case.charges("route, quantity") == [("common", "0.33"), ("direct", "0.34"), ("tandem", "0.33")]


@shared.scenario
def test_half_a_cent_rounds_up(case):
    case.under("x5-pa").rate("intrastate", "1.005")
    case.call(60)
    case.run()
    assert case.charges(PRICED) == [("intrastate", "1", "1.005", "1.01")]


@shared.scenario
def test_a_large_total_stays_exact(case):
    case.under("x5-pa").rate("intrastate", "9999.99999999")
    for _ in range(100):
        case.call(31 * 24 * 3600)
    case.run()
    assert case.charges(PRICED) == [("intrastate", "4464000", "9999.99999999", "44639999999.96")]


@shared.scenario
def test_piu_splits_only_what_call_detail_does_not_decide(case):
    case.under("x5-pa").factor("piu", 70)
    case.call(600)
    case.call(1200, far=OUT_OF_STATE)
    case.call(6000, far="")
    case.run()
    assert case.charges() == [("interstate", "90"), ("intrastate", "40")]


@shared.scenario
def test_unknown_minutes_with_no_piu_are_held(case):
    case.under("x5-pa").call(600)
    case.call(1200, far="")
    case.run()
    assert case.charges("jurisdiction, quantity, amount_usd, hold_reason") == [
        ("intrastate", "10", "0.09", None),
        ("unknown", "20", None, "no_piu"),
    ]
    assert case.rows("fct_invoices", "total_usd") == [("0.09",)]
    assert case.rows("fct_held_usage", "cure") == [(f"Add a piu report for {case.name} to inputs/factors.",)]


@shared.scenario
def test_interstate_takes_at_most_what_the_hold_leaves(case):
    # Of 1 minute, 0.335 is unknown and 0.665 interstate. Both would round up.
    case.under("x5-pa").call(20.1, far="")
    case.call(39.9, far=OUT_OF_STATE)
    case.run()
    assert case.charges() == [("interstate", "0.66"), ("unknown", "0.34")]


@shared.scenario
def test_a_line_with_no_rate_is_held_and_makes_no_invoice(case):
    case.under("x5-ny").call(600)
    case.run()
    assert case.charges(f"{PRICED}, hold_reason") == [("intrastate", "10", None, None, "no_rate")]
    assert case.rows("fct_invoices") == []


@shared.scenario
def test_an_invoice_adds_up_rounded_lines(case):
    # Each line is 0.008988 and rounds to a cent; together they would be 0.04.
    case.under("x5-pa")
    for route in ("direct", "common", "tandem", "transit"):
        case.call(60, route=route)
    case.call(120, "terminating")
    case.run()
    assert case.rows("fct_invoices", "period, status, total_usd") == [("2024-05-01", "draft", "0.05")]


@shared.scenario
def test_queries_count_attempts_and_split_by_piu_alone(case):
    case.under("x5-pa").factor("piu", 25)
    case.factor("pvu_customer", 50)
    case.call(0, far=TOLL_FREE, feature_query="yes")
    case.call(60, far=TOLL_FREE)
    case.call(60, far=TOLL_FREE, toll_free_query="no")
    case.run()
    assert case.charges("jurisdiction, quantity, rate", "toll_free_query") == [
        ("interstate", "0.5", None),
        ("intrastate", "1.5", "0.003089"),
    ]
    assert case.charges("quantity, rate", "feature_query", jurisdiction="intrastate") == [("0.75", "0.0003327")]


@shared.scenario
def test_a_query_that_the_tariff_does_not_sell_makes_no_line(case):
    case.under("xchange-md").call(0, far=TOLL_FREE, lnp_query="yes")
    case.run()
    assert case.rows("fct_usage_charges") == []
    assert case.states() == {"accepted": 1}


@shared.scenario
def test_a_contract_can_sell_a_query(case):
    case.under("xchange-md").rate("intrastate", "0.5", element="query", unit="lnp_query")
    case.call(0, lnp_query="yes")
    case.run()
    assert case.charges(PRICED, "lnp_query") == [("intrastate", "1", "0.5", "0.5")]
