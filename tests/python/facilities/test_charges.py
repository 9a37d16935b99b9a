"""One-time charges, their formulas, and taxes. Prices are as the filings print them."""

from facilities.shared_run import BEFORE_XO_CLOSED, amounts, charge, findings, lines, service, shared


@shared.scenarios(
    ("xo-fl", "access_order", None, "100"),
    ("xo-fl", "ds1_move", 1, "550"),
    ("xo-fl", "ds3_move", 3, "1100"),
    ("xo-fl", "ds1_service_extension", 3, "485"),
    ("peerless-pa", "access_order", 2, "210"),
    ("peerless-pa", "pic_change_manual", 3, "15"),
    ("peerless-pa", "returned_check", None, "25"),
    ("peerless-pa", "ss7_conversion", 24, "1095"),
    ("peerless-pa", "point_code_change", 2, "204.11"),
    ("peerless-pa", "ani_charge_number", 123456, "65.43"),
    ("x5-pa", "pic_change_manual", None, "5"),
    ("x5-pa", "returned_check", None, "50"),
    ("xchange-md", "DS3 design change", 2, "600"),
)
def test_a_charge_is_its_first_and_additional_units(case, tariff, item, quantity, amount):
    charge(case.under(tariff), item, quantity=quantity)
    case.run()
    assert case.rows("fct_invoice_lines", "period, kind, amount_usd") == [("2024-05-01", "one_time", amount)]


@shared.scenario
def test_a_charge_is_apportioned_but_a_returned_check_is_not(case):
    case.under("peerless-pa").factor("piu", 40)
    charge(case, "access_order")
    charge(case, "returned_check")
    case.run()
    assert lines(case, "item, jurisdiction, amount_usd") == [
        ("access_order", "interstate", None),
        ("access_order", "intrastate", "63"),
        ("returned_check", "intrastate", "25"),
    ]


@shared.scenarios((None, (None, "no_price"), ["held_charge"]), ("12.5", ("25", None), []))
def test_an_icb_charge_takes_the_users_price(case, price, line, found):
    charge(case.under("xo-fl"), "design_change", quantity=2, price=price)
    case.run()
    assert lines(case, "amount_usd, hold_reason") == [line]
    assert findings(case) == found


@shared.scenario
def test_a_charge_before_its_price_took_effect_is_held(case):
    charge(case.under("peerless-pa"), "access_order", "2016-06-30")
    case.run()
    assert lines(case, "amount_usd, hold_reason") == [(None, "no_price")]


@shared.scenarios(("credit", 30), ("credit", -30), ("other_charge", "(30.00)"))
def test_an_entered_credit_lowers_the_bill(case, item, price):
    charge(case.under("x5-pa"), item, price=price)
    case.run()
    assert lines(case, "kind, amount_usd") == [("credit", "-30")]


@shared.scenarios(("05-06", "100"), ("05-07", "400"), ("05-25", "400"), ("05-26", "800"))
def test_an_xo_order_change_is_priced_by_its_day(case, day, amount):
    charge(case.under("xo-fl"), "order_change", f"2024-{day}", quantity=2, ordered_on="2024-05-01", due_on="2024-05-31")
    case.run()
    assert amounts(case) == [amount]


@shared.scenarios(
    ("ds1_cancellation", "ds1_entrance", "1781.8"),
    ("ds3_cancellation", "ds3_entrance", "7000"),
    ("other_cancellation", "voice_2w_channel_termination", "412.3"),
)
def test_an_xo_cancellation_adds_a_month_for_each_circuit(case, item, ordered, amount):
    service(case.under("xo-fl"), ordered, "2024-10-01", quantity=2, cancelled="yes", ordered_on=BEFORE_XO_CLOSED)
    charge(case, item, service_id=case.name)
    case.run()
    assert amounts(case) == [amount]


@shared.scenarios(
    (1, "05-29", "0"), (1, "05-22", "157.5"), (1, "05-15", "315"), (1, "05-14", "315"), (5, "05-22", "819")
)
def test_a_peerless_expedite_is_by_the_days_gained_and_at_most_half(case, trunks, due, amount):
    # One entrance and the order cost 630, over 28 days. Five cost 2,730, over 30.
    service(case.under("peerless-pa"), started_on=f"2024-{due}", ordered_on="2024-05-01", quantity=trunks)
    charge(case, "access_order", "2024-05-01", service_id=case.name)
    charge(case, "expedite", "2024-05-01", service_id=case.name)
    case.run()
    assert amounts(case, item="expedite") == [amount]


@shared.scenario
def test_an_expedites_trunks_set_its_interval_and_not_its_installations(case):
    # One DS1 of 24 trunks, due in 21 days and not 30: 525 ÷ 30 × 9.
    service(case.under("peerless-pa"), started_on="2024-05-22", ordered_on="2024-05-01")
    charge(case, "expedite", "2024-05-01", service_id=case.name, quantity=24)
    case.run()
    assert amounts(case, item="expedite") == ["157.5"]


@shared.scenario
def test_an_expedite_is_still_owed_when_the_customer_postpones(case):
    # Due in 21 days and not 28: 525 ÷ 28 × 7.
    service(case.under("peerless-pa"), started_on="2024-06-10", ordered_on="2024-05-01", postponed_from="2024-05-22")
    charge(case, "expedite", "2024-05-01", service_id=case.name)
    case.run()
    assert amounts(case, item="expedite") == ["131.25"]


@shared.scenario
def test_over_24_trunks_there_is_no_standard_interval(case):
    order = {"ordered_on": "2024-05-01", "due_on": "2024-05-10", "order_charges": 100}
    charge(case.under("peerless-pa"), "expedite", quantity=25, **order)
    case.run()
    assert lines(case, "amount_usd, hold_reason") == [(None, "no_price")]


@shared.scenario
def test_a_peerless_move_within_a_building_is_half_the_installation(case):
    service(case.under("peerless-pa"), quantity=4)
    charge(case, "move_within_building", "2024-07-10", service_id=case.name, quantity=1)
    case.run()
    assert amounts(case, item="move_within_building") == ["262.5"]


@shared.scenarios(("05-14", "0"), ("05-15", "650"))
def test_an_xchange_cancellation_is_free_for_three_business_days(case, day, amount):
    # 2024-05-09 is a Thursday.
    charge(case.under("xchange-md"), "order_cancellation", f"2024-{day}", ordered_on="2024-05-09", order_charges=400)
    case.run()
    assert amounts(case) == [amount]


@shared.scenarios(("05-29", "0"), ("05-30", "650"))
def test_a_holiday_is_not_a_business_day(case, day, amount):
    # Thursday the 23rd; then Friday, Memorial Day, Tuesday and Wednesday.
    order = {"ordered_on": "2024-05-23", "order_charges": 400, "holidays": 1}
    charge(case.under("xchange-md"), "order_cancellation", f"2024-{day}", **order)
    case.run()
    assert amounts(case) == [amount]


@shared.scenarios(
    # Two XO entrances: 2 × 140.90 + 745 + 335.
    ("xo-fl", {}, "1361.79", "1361.79"),
    ("xo-fl", {}, "1361.81", "1361.8"),
    # 12 months × 2 × 100 + 2 × 50.
    (
        "xchange-md",
        {"item": "contract_service", "price": 100, "installation_price": 50, "term_months": 12},
        2501,
        "2500",
    ),
    ("xchange-md", {"item": "contract_service"}, 100, None),
)
def test_an_abandoned_installation_is_its_cost_up_to_the_contract(case, tariff, order, cost, amount):
    service(case.under(tariff), quantity=2, cancelled="yes", **order)
    charge(case, "abandoned_installation", service_id=case.name, cost=cost)
    case.run()
    assert amounts(case) == [amount]


@shared.scenario
def test_a_cancelled_advance_order_forfeits_a_month_and_installation_for_each_unit_cancelled(case):
    service(case.under("peerless-pa"), started_on="2025-06-01", quantity=3, cancelled="yes")
    charge(case, "advance_order_cancellation", service_id=case.name, quantity=2)
    case.run()
    assert amounts(case) == ["1450"]


def payment(case, suffix, amount, kind, received_on="2024-05-02"):
    case.add("payments", payment_id=case.name + suffix, received_on=received_on, amount=amount, kind=kind)


@shared.scenarios(
    ("peerless-pa", None, [("25",)]),
    ("x5-pa", "2024-04-30", [("50",)]),
    ("peerless-pa", "2024-06-30", []),
    ("xo-fl", None, []),
)
def test_a_returned_payment_asks_for_the_tariffs_fee(case, tariff, charged_on, found):
    payment(case.under(tariff), "A", 100, "payment")
    payment(case, "B", 100, "returned", "2024-05-09")
    if charged_on:
        charge(case, "returned_check", charged_on)
    case.run()
    assert case.rows("fct_findings", "amount_usd", rule="returned_check_not_charged") == found


@shared.scenarios(
    # With 10.00 of usage. XO: 745 to install + 140.90 + 10. Peerless: 2 × 10.
    ("xo-fl", "895.90", []),
    ("xo-fl", "895.91", [("0.01",)]),
    ("peerless-pa", "20", []),
    ("peerless-pa", "25", [("5",)]),
)
def test_an_advance_over_the_tariffs_limit_is_a_finding(case, tariff, advance, found):
    service(case.under(tariff))
    case.rate("intrastate", 1, element="composite")
    case.call(600)
    payment(case, "A", advance, "advance")
    case.run()
    assert case.rows("fct_findings", "amount_usd", rule="advance_over_limit") == found


@shared.scenarios(
    ("xo-fl", "abandoned_installation", "cost"),
    ("xo-fl", "order_change", "ordered_on"),
    ("xo-fl", "ds1_cancellation", "monthly_charge"),
    ("peerless-pa", "move_within_building", "order_charges"),
)
def test_a_formula_that_lacks_a_figure_is_held_and_names_it(case, tariff, item, column):
    charge(case.under(tariff), item)
    case.run()
    ((amount, reason, cure),) = lines(case, "amount_usd, hold_reason, cure")
    assert (amount, reason) == (None, "no_order_details")
    assert cure.startswith(f"Fill in {column} in inputs/charges.csv, row ")


@shared.scenarios(("no", [("Receipts tax", "5.78"), ("Usage fee", "0.05")]), ("yes", []))
def test_each_tax_is_a_line_unless_the_account_is_exempt(case, exempt, taxes):
    # Usage of 10.00 and an order of 105.00.
    case.under("peerless-pa", tax_exempt=exempt).rate("intrastate", 1, element="composite")
    case.call(600)
    charge(case, "access_order")
    case.add("taxes", tax="Receipts tax", percent="5.025")
    case.add("taxes", tax="Usage fee", percent="0.5%", applies_to="usage")
    case.add("taxes", tax="Federal fee", percent=30, jurisdiction="interstate")
    case.add("taxes", tax="Old fee", percent=30, effective_to="2024-05-30")
    case.run()
    assert case.rows("fct_invoice_lines", "item, amount_usd", kind="tax") == taxes


@shared.scenario
def test_a_credit_gives_back_its_tax_and_held_or_untaxable_lines_bear_none(case):
    service(case.under("peerless-pa"), ended_on="2024-06-15", piu=50)
    case.add("items", item="returned_check", taxable="no")
    charge(case, "returned_check", "2024-06-10")
    case.add("taxes", tax="Receipts tax", percent=10)
    case.run()
    assert amounts(case, kind="tax", period="2024-06-01") == ["-5"]
