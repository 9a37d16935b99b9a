"""Which factor and which rate apply, under each tariff."""

from billing.shared_run import shared
from support.company import OUT_OF_STATE, TOLL_FREE

BOTH = ("originating", "terminating")


def minutes(case, count, direction="originating", **call):
    case.call(count * 60, direction, **call)


# Tariff, example, day, directions, the customer's and the company's factor, and the printed result.
@shared.scenarios(
    ("x5-pa", "3.2.B.4-1", "2024-05-10", ["terminating"], 40, 10, 46),
    ("x5-pa", "3.2.B.4-2", "2024-05-10", ["terminating"], 0, 10, 10),
    ("x5-pa", "3.2.B.4-3", "2024-05-10", ["terminating"], 100, 37, 100),
    ("x5-ny", "3.2.B.4-1", "2024-05-10", ["terminating"], 40, 10, 46),
    ("x5-ny", "3.2.B.4-2", "2024-05-10", ["terminating"], 0, 10, 10),
    ("x5-ny", "3.2.B.4-3", "2024-05-10", ["terminating"], 100, 37, 100),
    ("xo-fl", "2.3.4.C.4-1", "2024-05-10", ["originating"], 40, 10, 46),
    ("xo-fl", "2.3.4.C.4-2", "2024-05-10", ["originating"], 0, 10, 10),
    ("xo-fl", "2.3.4.C.4-3", "2024-05-10", ["originating"], 100, 37, 100),
    ("peerless-pa", "2.10(C)5-1", "2024-05-10", BOTH, 40, 20, 52),
    ("xchange-md", "4.5.3(4)-1", "2013-02-10", ["terminating"], 40, 10, 46),
    ("xchange-md", "4.5.3(4)-2", "2014-09-10", BOTH, 0, 10, 10),
    ("xchange-md", "4.5.3(4)-3", "2012-03-10", BOTH, 100, 37, 100),
)
def test_each_pvu_example_of_the_filings(case, tariff, example, day, directions, customer, company, printed):
    case.under(tariff).factor("pvu_customer", customer)
    case.factor("pvu_company", company)
    case.factor("piu", 0)
    for direction in BOTH:
        minutes(case, 100, direction, on=day)
    case.run()
    voip = case.charges("direction, quantity", jurisdiction="voip")
    assert voip == [(direction, str(printed)) for direction in directions], example


@shared.scenario
def test_the_pvu_is_not_rounded(case):
    # 33.33 + 17.25 × 0.6667 = 44.830575
    case.under("peerless-pa").factor("pvu_customer", "33.33")
    case.factor("pvu_company", "17.25%")
    minutes(case, 40_000)
    case.run()
    assert case.charges("quantity, pvu_pct", jurisdiction="voip") == [("17932.23", "44.830575")]


@shared.scenario
def test_a_carrier_that_does_not_reciprocate_gets_no_pvu(case):
    case.under("peerless-pa", pvu_applies="no").factor("pvu_customer", 40)
    minutes(case, 100)
    case.run()
    assert case.charges("jurisdiction, quantity, pvu_pct") == [("intrastate", "100", "0")]


@shared.scenario
def test_a_change_of_pvu_scope_parts_the_month(case):
    case.under("xchange-md").factor("pvu_customer", 50)
    minutes(case, 10, on="2012-07-12")
    minutes(case, 30, on="2012-07-13")
    case.run()
    assert case.charges() == [("intrastate", "5"), ("intrastate", "30"), ("voip", "5")]


@shared.scenarios(
    ("xo-fl", "originating", "50"),
    ("xo-fl", "terminating", "50"),
    ("peerless-pa", "originating", "0"),
    ("peerless-pa", "terminating", "75"),
    ("xchange-md", "terminating", "50"),
)
def test_the_tariffs_default_piu(case, tariff, direction, piu):
    case.under(tariff).factor("piu", 9, "2024-06-01")
    minutes(case, 100, direction, far="")
    case.run()
    assert case.charges("piu_pct, piu_source", jurisdiction="intrastate") == [(piu, "tariff_default")]


@shared.scenario
def test_xo_splits_all_terminating_usage_by_piu(case):
    case.under("xo-fl").factor("piu", 20)
    minutes(case, 100, "terminating", far=OUT_OF_STATE, lnp_query="yes")
    case.run()
    assert case.charges() == [("interstate", "20"), ("intrastate", "80")]
    assert case.charges(unit="lnp_query") == [("interstate", "0.2"), ("intrastate", "0.8")]


@shared.scenario
def test_a_report_counts_for_the_whole_month_in_which_it_came_and_carries_forward(case):
    case.under("x5-pa").factor("piu", 10, "2024-03-31")
    case.factor("piu", 20, "2024-05-31")
    case.factor("piu", 30, "2024-12-01", effective_from="2024-07-31")
    for month in range(2, 9):
        minutes(case, 100, far="", on=f"2024-0{month}-01")
    case.run()
    assert case.charges("period, piu_pct, piu_source", jurisdiction="interstate") == [
        ("2024-02-01", "10", "first_report"),
        *[(f"2024-0{month}-01", piu, "reported") for month, piu in enumerate(["10", "10", "20", "20", "30", "30"], 3)],
    ]


@shared.scenario
def test_the_most_specific_report_beats_the_latest(case):
    case.under("x5-pa").factor("piu", 10, "2024-03-01")
    case.factor("piu", 20, "2024-02-01", direction="originating")
    case.factor("piu", 30, "2024-01-01", traffic="toll_free")
    minutes(case, 100, far="")
    minutes(case, 100, far=TOLL_FREE)
    minutes(case, 100, "terminating", far="")
    case.run()
    assert case.charges("direction, traffic, quantity", jurisdiction="interstate") == [
        ("originating", "standard", "20"),
        ("originating", "toll_free", "30"),
        ("terminating", "standard", "10"),
    ]


@shared.scenarios(
    ("x5-pa", "originating", "transit", "", "0.008988"),
    ("x5-pa", "terminating", "direct", "", "0.003507"),
    ("xo-fl", "originating", "direct", "", "0.022995"),
    ("xo-fl", "originating", "common", "2", "0.023855"),
    ("xo-fl", "originating", "tandem", "1", "0.024355"),
    ("xo-fl", "originating", "transit", "", None),
    ("peerless-pa", "originating", "direct", "", "0.002406"),
    ("peerless-pa", "originating", "common", "", "0.002426"),
    ("peerless-pa", "originating", "tandem", "", "0.003389"),
    ("peerless-pa", "terminating", "tandem", "cross_territory", "0.002294"),
    ("peerless-pa", "terminating", "transit", "", "0.001574"),
    ("xchange-md", "originating", "tandem", "", "0.02057"),
    ("xchange-md", "terminating", "direct", "", None),
)
def test_the_shipped_intrastate_composite(case, tariff, direction, route, zone, rate):
    case.under(tariff, {"zone": zone}).call(direction=direction, route=route)
    case.run()
    assert case.charges("rate", jurisdiction="intrastate") == [(rate,)]


@shared.scenario
def test_a_rate_holds_from_its_first_day_through_its_last(case):
    case.under("x5-ny").rate("intrastate", "0.01", "2024-05-10", effective_to="2024-05-20")
    for day, count in (("09", 1), ("10", 2), ("20", 4), ("21", 8)):
        minutes(case, count, on=f"2024-05-{day}")
    case.run()
    assert case.charges("quantity, rate") == [("6", "0.01"), ("9", None)]


@shared.scenario
def test_the_latest_row_beats_the_most_specific(case):
    case.under("x5-ny").rate("intrastate", "0.01", "2020-01-01", route="direct")
    case.rate("intrastate", "0.02", "2021-01-01")
    case.rate("intrastate", "0.03", "2021-01-01", route="tandem")
    case.call(route="direct")
    case.call(route="tandem")
    case.run()
    assert case.charges("route, rate") == [("direct", "0.02"), ("tandem", "0.03")]


@shared.scenario
def test_the_workspaces_row_beats_the_shipped_one_of_its_date(case):
    case.under("peerless-pa", {"zone": "own"}).call(route="tandem")
    case.rate("intrastate", "0.001", "2016-07-01", "end_office", account_id="", zone="own")
    case.run()
    assert case.charges("rate") == [("0.001983",)]


@shared.scenario
def test_a_contract_replaces_one_element_or_with_composite_all_of_them(case):
    case.under("x5-pa").rate("intrastate", "0.001", element="end_office")
    case.rate("intrastate", "0.05", "2024-06-01", "composite")
    case.call(direction="terminating")
    case.call(direction="terminating", far=OUT_OF_STATE)
    case.call(direction="terminating", on="2024-06-01")
    case.run()
    assert case.charges("period, jurisdiction, rate") == [
        ("2024-05-01", "interstate", "0.003507"),
        ("2024-05-01", "intrastate", "0.002576"),
        ("2024-06-01", "intrastate", "0.05"),
    ]


@shared.scenario
def test_voip_and_xos_toll_free_minutes_take_the_interstate_rate(case):
    case.under("xo-fl").rate("interstate", "0.004")
    case.factor("pvu_customer", 50)
    minutes(case, 100, far=TOLL_FREE)
    case.run()
    assert case.charges("jurisdiction, quantity, rate") == [
        ("interstate", "50", "0.004"),
        ("intrastate", "25", "0.004"),
        ("voip", "25", "0.004"),
    ]


@shared.scenario
def test_an_intrastate_row_beats_the_interstate_rate_that_stands_in_for_it(case):
    case.under("xchange-md").rate("interstate", "0.004")
    case.rate("intrastate", "0.003", direction="terminating")
    case.call(direction="terminating")
    case.run()
    assert case.charges("jurisdiction, rate") == [("intrastate", "0.003")]


@shared.scenarios(("12", "", "0.010156"), ("12", "33.33", "0.0100519948"), ("", "", None))
def test_a_per_mile_element_takes_the_offices_miles_and_share(case, miles, share, rate):
    case.under("x5-ny", {"transport_miles": miles, "billing_pct": share}).rate("intrastate", "0.01")
    case.rate("intrastate", "0.000013", element="transport", unit="minute_mile")
    case.call()
    case.run()
    assert case.charges("rate") == [(rate,)]
    cures = [] if rate else [(f"Give {case.name} its transport_miles in inputs/end_offices.",)]
    assert case.rows("fct_held_usage", "cure") == cures


@shared.scenarios(("peerless-pa", "0.0007"), ("xchange-md", "0"))
def test_a_plu_makes_terminating_minutes_local(case, tariff, rate):
    case.under(tariff).factor("plu", 30)
    case.factor("pvu_customer", 50)
    minutes(case, 80, "terminating")
    minutes(case, 20, "terminating", far=OUT_OF_STATE)
    minutes(case, 10)
    case.run()
    lines = [("interstate", "20"), ("intrastate", "25"), ("local", "30"), ("voip", "25")]
    assert case.charges(direction="terminating") == lines
    assert case.charges("direction, rate", jurisdiction="local") == [("terminating", rate)]


@shared.scenarios(("peerless-pa", [("intrastate", "70"), ("local", "30")]), ("xchange-md", [("intrastate", "100")]))
def test_xchange_leaves_transit_minutes_out_of_the_plu(case, tariff, lines):
    case.under(tariff).factor("plu", 30)
    minutes(case, 100, "terminating", route="transit")
    case.run()
    assert case.charges() == lines


@shared.scenario
def test_local_minutes_are_at_most_the_in_state_pool(case):
    case.under("peerless-pa").factor("plu", 100)
    minutes(case, 80, "terminating")
    minutes(case, 20, "terminating", far=OUT_OF_STATE)
    case.run()
    assert case.charges() == [("interstate", "20"), ("local", "80")]


@shared.scenario
def test_a_plu_means_nothing_under_a_tariff_with_no_local_traffic(case):
    case.under("x5-pa").factor("plu", 100)
    minutes(case, 10, "terminating")
    case.run()
    assert case.charges() == [("intrastate", "10")]


@shared.scenario
def test_a_wireless_accounts_inter_mta_share_is_split_by_piu_alone(case):
    case.under("xchange-md", kind="wireless").factor("inter_mta", 20)
    case.factor("piu", 25)
    case.factor("plu", 90)
    case.factor("pvu_customer", 10)
    minutes(case, 100, "terminating", far=OUT_OF_STATE)
    case.run()
    assert case.charges() == [("interstate", "5"), ("intrastate", "13.5"), ("local", "80"), ("voip", "1.5")]


@shared.scenario
def test_wireless_traffic_with_no_report_is_all_bill_and_keep(case):
    case.under("xchange-md", kind="wireless")
    minutes(case, 100, "terminating", far=OUT_OF_STATE)
    case.run()
    assert case.charges("jurisdiction, quantity, amount_usd") == [("local", "100", "0")]


@shared.scenario
def test_a_tariff_of_the_users_own_needs_only_workspace_files(case):
    """The example of docs/reference/tariffs.md."""
    add, own = case.company.add, {"tariff_id": "own-oh"}
    add("tariffs", **own, name="Example Telephone, Ohio access tariff", state="OH")
    add("tariff_rules", **own, rule="default_piu", value="20", section="2.3.3")
    add("tariff_rules", **own, rule="pvu_applies", value="yes", direction="terminating", section="2.10")
    add("tariff_rules", **own, rule="intrastate_at_interstate_rate", value="yes", direction="terminating")
    case.under("own-oh").factor("pvu_customer", 25)
    case.rate("intrastate", "0.015", account_id="", direction="originating", section="4.1")
    case.rate("interstate", "0.005", account_id="")
    minutes(case, 1000, far="2165550100")
    minutes(case, 1000, "terminating", far="")
    case.run()
    assert case.charges("direction, jurisdiction, quantity, amount_usd, section") == [
        ("originating", "intrastate", "1000", "15", "4.1"),
        ("terminating", "interstate", "200", "1", None),
        ("terminating", "intrastate", "600", "3", None),
        ("terminating", "voip", "200", "1", None),
    ]


@shared.scenario
def test_the_workspace_can_widen_a_shipped_pvu_scope(case):
    rule = {"rule": "pvu_applies", "value": "yes", "direction": "originating", "effective_from": "2024-11-01"}
    case.company.add("tariff_rules", tariff_id="x5-pa", **rule)
    case.under("x5-pa").factor("pvu_customer", 40)
    minutes(case, 100, on="2024-10-31")
    minutes(case, 100, on="2024-11-01")
    case.run()
    assert case.charges("period, quantity, rate", jurisdiction="voip") == [("2024-11-01", "40", "0.003507")]
