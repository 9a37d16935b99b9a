"""Monthly services, worked with a pencil. A Peerless DS1 entrance is $200 a month and $525 to install."""

from decimal import Decimal

from facilities.shared_run import BEFORE_XO_CLOSED, amounts, charge, findings, lines, own_tariff, service, shared

MAY, JUNE, JULY, AUGUST = (f"2024-0{month}-01" for month in range(5, 9))
SHARES = "jurisdiction, amount_usd, hold_reason"


@shared.scenario
def test_an_invoice_carries_next_month_and_the_first_days_up_to_the_as_of_period(case):
    service(case.under("peerless-pa"), started_on="2024-06-19")
    case.run()
    assert case.rows("fct_invoice_lines", "period, service_period, kind, amount_usd") == [
        (JUNE, JUNE, "one_time", "525"),
        (JUNE, JUNE, "recurring", "80"),
        (JUNE, JULY, "recurring", "200"),
        (JULY, AUGUST, "recurring", "200"),
        (AUGUST, "2024-09-01", "recurring", "200"),
    ]


@shared.scenarios(
    ("2024-05-01", "200"),
    ("2024-05-02", "200"),
    ("2024-05-03", "193.33"),
    ("2024-05-31", "6.67"),
    ("2023-02-01", "200"),
    ("2023-02-02", "180"),
    ("2024-02-02", "186.67"),
)
def test_a_part_month_is_days_over_thirty_and_a_whole_one_is_a_month(case, started_on, amount):
    service(case.under("peerless-pa"), started_on=started_on)
    case.run()
    assert amounts(case, line_type="first_days") == [amount]


@shared.scenarios(
    ("2024-05-01", ["-193.33"]),
    ("2024-05-10", ["-133.33"]),
    ("2024-05-30", []),
    ("2024-05-31", []),
    ("2024-02-28", ["-13.33"]),
    ("2024-02-29", []),
)
def test_the_rest_of_the_last_month_is_credited(case, ended_on, credits):
    service(case.under("peerless-pa"), started_on="2024-01-01", ended_on=ended_on)
    case.run()
    last = ended_on[:8] + "01"
    assert amounts(case, period=last) == amounts(case, kind="credit") == credits
    assert amounts(case, service_period=last, kind="recurring") == ["200"]


@shared.scenarios(
    ("2024-05-10", "2024-05-10", "200"),
    ("2024-05-21", "2024-06-05", "200"),
    ("2024-05-21", "2024-06-19", "200"),
    ("2024-05-21", "2024-06-20", "206.66"),
    ("2024-05-31", "2024-06-01", "200"),
    ("2023-02-01", "2023-02-28", "200"),
)
def test_a_service_owes_at_least_one_month(case, started_on, ended_on, total):
    service(case.under("peerless-pa"), started_on=started_on, ended_on=ended_on, installation_price=0)
    case.run()
    assert sum(map(Decimal, amounts(case))) == Decimal(total)


@shared.scenarios(
    ("peerless-pa", "2024-05-11", "-200"),
    ("peerless-pa", "2024-05-12", "-190"),
    ("xo-fl", "2024-05-21", "-100"),
    ("xchange-md", "2024-05-21", "-100"),
    ("x5-pa", "2024-05-21", "-200"),
)
def test_a_service_runs_thirty_days_past_its_notice(case, tariff, notice_on, credit):
    # $10 a day. May 11 + 30 days is June 10. X5 asks for no notice.
    service(case.under(tariff), "contract_service", price=300, ended_on="2024-06-10", notice_on=notice_on)
    case.run()
    assert amounts(case, kind="credit") == [credit]


@shared.scenario
def test_notice_is_explained_and_stops_at_the_services_next_row(case):
    service(case.under("peerless-pa"), ended_on="2024-06-10", notice_on="2024-06-10")
    service(case, "ds3_entrance", "2024-06-16")
    case.run()
    ((amount, workings),) = lines(case, "amount_usd, workings", kind="credit")
    assert amount == "-100"
    assert workings.endswith("Notice came on Jun 10, 2024, so billing runs to Jun 15, 2024 (section 2.6.5).")


@shared.scenarios(
    # Due on May 10, and taken on June 21. The 31st day after May 10 is June 10.
    ("peerless-pa", "2024-05-10", None, (JUNE, "210")),
    ("peerless-pa", "2024-05-22", None, (JUNE, "100")),
    ("xchange-md", "2024-05-10", "2024-05-05", (JUNE, "100")),
    ("xchange-md", "2024-05-10", "2024-05-06", (MAY, "220")),
    ("xo-fl", "2024-05-10", "2024-05-09", (JUNE, "100")),
)
def test_a_customer_can_put_off_billing_only_so_far_and_so_late(case, tariff, due_on, asked_on, first):
    order = {"price": 300, "postponed_from": due_on, "postponed_on": asked_on}
    service(case.under(tariff), "contract_service", "2024-06-21", **order)
    case.run()
    assert lines(case, "period, amount_usd", line_type="first_days") == [first]


@shared.scenario
def test_a_service_that_has_not_started_or_was_cancelled_is_not_billed(case):
    service(case.under("peerless-pa"), started_on="2024-09-01")
    service(case, service_id=f"{case.name}-B", cancelled="yes")
    case.run()
    assert lines(case) == []


@shared.scenarios(
    ("ds1_transport", {"v1": 4997, "h1": 1406, "v2": 5986, "h2": 3426}, 712, "15092"),
    ("ds1_transport", {"v1": 5498, "h1": 2895, "v2": 5527, "h2": 2873}, 12, "392"),
    ("ds1_transport", {"v1": 5000, "h1": 2000, "v2": 5030, "h2": 2010}, 10, "350"),
    ("ds1_transport", {"v1": 5000, "h1": 2000, "v2": 5031, "h2": 2007}, 11, "371"),
    ("ds1_transport", {"v1": 5000, "h1": 2000, "v2": 5000, "h2": 2000}, 0, "140"),
    ("ds1_transport", {"miles": "11.1"}, 12, "392"),
    ("ds1_transport", {"miles": 12, "billing_pct": 50, "terminations": 1}, 12, "196"),
    ("ds3_transport", {"miles": 10, "quantity": 2}, 10, "5200"),
)
def test_peerless_transport_is_fixed_per_end_plus_shared_miles(case, item, columns, miles, amount):
    service(case.under("peerless-pa"), item, **columns)
    case.run()
    assert lines(case, "miles, amount_usd", service_period=MAY) == [(miles, amount)]


@shared.scenario
def test_xo_transport_has_one_fixed_charge(case):
    service(case.under("xo-fl"), "ds1_transport", miles=12, terminations=2, ordered_on=BEFORE_XO_CLOSED)
    case.run()
    assert amounts(case, service_period=MAY) == ["399.75"]


@shared.scenario
def test_transport_with_no_distance_is_held(case):
    service(case.under("peerless-pa"), "ds1_transport")
    case.run()
    assert lines(case, SHARES, service_period=MAY) == [("intrastate", None, "no_miles")]
    assert findings(case) == ["held_charge"]
    assert case.rows("fct_invoice_lines") == []


@shared.scenario
def test_a_description_can_be_checked(case):
    case.under("peerless-pa")
    service(case, "ds1_transport", "2024-05-17", miles=12, billing_pct=50, piu=40)
    case.run()
    assert lines(case, "description", service_period=MAY, jurisdiction="intrastate") == [
        (
            f"DS1 direct trunked transport, {case.name}, May 17–31, 2024: 1 × $266.00 a month (2 ends × $70.00 + "
            "12 miles × $21.00 × 50% meet-point share) × 15/30 days, 60% intrastate (section 5.1.3(B))",
        )
    ]


@shared.scenarios(
    ("peerless-pa", 10, 20, 30, "180"),
    ("peerless-pa", 0, 20, 30, "200"),
    ("peerless-pa", None, 20, 30, "160"),
    ("peerless-pa", None, None, 30, "140"),
    ("peerless-pa", None, None, None, "200"),
    ("xo-fl", None, 20, 30, "112.72"),
    ("xo-fl", None, None, 30, "140.9"),
)
def test_the_piu_is_the_services_then_the_facilitys_then_under_peerless_the_usages(
    case, tariff, own, facility, piu, due
):
    service(case.under(tariff), piu=own)
    for factor, percent in (("piu_facility", facility), ("piu", piu)):
        if percent:
            case.factor(factor, percent)
    case.run()
    assert amounts(case, service_period=MAY, kind="recurring", jurisdiction="intrastate") == [due]


@shared.scenario
def test_an_interstate_share_is_held_until_it_has_each_price(case):
    service(case.under("peerless-pa"), piu=40)
    case.add("items", item="ds1_entrance", jurisdiction="interstate", monthly=150)
    case.run()
    assert lines(case, f"kind, {SHARES}", service_period=MAY) == [
        ("one_time", "interstate", None, "no_price"),
        ("one_time", "intrastate", "315", None),
        ("recurring", "interstate", "60", None),
        ("recurring", "intrastate", "120", None),
    ]


@shared.scenario
def test_a_credit_returns_the_share_that_was_billed(case):
    service(case.under("peerless-pa"), ended_on="2024-07-15")
    case.factor("piu_facility", 50, "2024-07-02")
    case.run()
    assert lines(case, SHARES, service_period=JULY) == [("intrastate", "-100", None), ("intrastate", "200", None)]


@shared.scenarios((10, ("intrastate", "140.9", None)), (11, ("interstate", None, "no_price")))
def test_xo_special_access_is_wholly_federal_above_ten_percent(case, piu, line):
    service(case.under("xo-fl"), "ds1_channel_termination", piu=piu, ordered_on=BEFORE_XO_CLOSED)
    case.run()
    assert lines(case, SHARES, service_period=JUNE) == [line]


@shared.scenarios(
    ("2020-05-07", None, ("140.9", None), []),
    ("2020-05-08", None, (None, "closed_to_new_orders"), ["closed_to_new_orders"]),
    ("2020-05-08", 99, ("99", None), ["closed_to_new_orders"]),
)
def test_xo_takes_no_new_special_access(case, started_on, price, line, found):
    service(case.under("xo-fl"), "ds1_channel_termination", started_on, ended_on="2020-06-30", price=price)
    case.run()
    assert lines(case, "amount_usd, hold_reason", service_period="2020-06-01") == [line]
    assert findings(case) == found


@shared.scenarios(
    ("xo-fl", "ds1_entrance", "1415"), ("xo-fl", "ds3_entrance", "4191"), ("peerless-pa", "ds3_entrance", "2325")
)
def test_installation_follows_from_a_new_service(case, tariff, item, amount):
    service(case.under(tariff), item, quantity=3)
    case.run()
    assert amounts(case, kind="one_time") == [amount]
    assert findings(case) == []


@shared.scenario
def test_services_at_one_location_share_a_first_unit(case):
    case.under("xo-fl")
    for suffix, location in (("A", "Tampa"), ("B", "tampa"), ("C", "Miami")):
        service(case, service_id=case.name + suffix, location=location)
    case.run()
    assert amounts(case, kind="one_time") == ["335", "745", "745"]


@shared.scenario
def test_an_installation_entered_again_is_a_finding(case):
    service(case.under("peerless-pa"))
    charge(case, "ds1_entrance")
    case.run()
    assert findings(case) == ["installation_entered_twice"]


@shared.scenario
def test_a_change_of_price_brings_no_installation_minimum_or_extra_day(case):
    service(case.under("peerless-pa"), started_on="2024-06-25", ended_on="2024-07-15")
    service(case, started_on="2024-07-16", price=300)
    case.run()
    assert amounts(case, kind="one_time") == ["525"]
    assert lines(case, "service_period, amount_usd", period=JULY) == [(JULY, "-100"), (JULY, "150"), (AUGUST, "300")]


@shared.scenario
def test_added_units_are_installed_and_billed_in_advance(case):
    service(case.under("peerless-pa"), ended_on="2024-06-30")
    service(case, started_on=JULY, quantity=3)
    case.run()
    assert lines(case, "period, amount_usd", service_period=JULY) == [(JUNE, "600"), (JULY, "1050")]


@shared.scenario
def test_an_icb_service_is_held_until_each_price_is_given(case):
    service(case.under("xo-fl"), "ds1_multiplexing", price=80, ordered_on=BEFORE_XO_CLOSED)
    service(case, "ani", service_id=f"{case.name}-B")
    case.run()
    assert lines(case, "item, kind, amount_usd, hold_reason", service_period=MAY) == [
        ("ani", "recurring", None, "no_price"),
        ("ds1_multiplexing", "one_time", None, "no_price"),
        ("ds1_multiplexing", "recurring", "80", None),
    ]


@shared.scenario
def test_a_later_price_starts_with_its_month_and_leaves_the_other_prices(case):
    service(case.under("peerless-pa"), "ds1_transport", miles=10)
    case.add("items", item="ds1_transport", per_mile=30, effective_from=JULY)
    case.run()
    assert (amounts(case, service_period=JUNE), amounts(case, service_period=JULY)) == (["350"], ["440"])


@shared.scenarios(
    ("xo-fl", "2024-01-01", 12, "2024-06-30", "no", ["1200"]),
    ("xo-fl", "2024-01-15", 12, "2024-07-14", "no", ["1200"]),
    ("xo-fl", "2024-01-01", 6, "2024-06-30", "no", []),
    ("xo-fl", "2024-01-01", 3, "2024-01-10", "no", ["400"]),
    ("peerless-pa", "2024-01-01", 12, "2024-06-30", "no", []),
    # 200 × (1 − 1.005⁻⁶) ÷ 0.005
    ("peerless-pa", "2024-01-01", 12, "2024-06-30", "yes", ["1179.28"]),
)
def test_the_rest_of_a_term(case, tariff, started_on, months, ended_on, for_cause, due):
    case.under(tariff)
    service(case, started_on=started_on, term_months=months, ended_on=ended_on, ended_for_cause=for_cause, price=200)
    case.run()
    assert amounts(case, line_type="remaining_term") == due


@shared.scenario
def test_a_users_tariff_has_its_own_rules(case):
    case.company.add("facility_rules", tariff_id=own_tariff(case), minimum_months=3, federal_above_pct=50)
    service(case, "port", ended_on="2024-06-15", piu=50)
    case.run()
    assert sum(map(Decimal, amounts(case))) == 900
