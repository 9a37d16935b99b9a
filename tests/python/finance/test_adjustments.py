"""What later knowledge does to closed periods."""

from finance.timeline import shared
from support.company import OUT_OF_STATE
from support.histories import on_another_day

NO_PLACE = "anonymous"


def with_unknown_minutes(account, tariff="x5-pa"):
    """100 minutes for the PIU to split, at $1 in state and $2 interstate."""
    account.under(tariff).rate("intrastate", 1, element="composite")
    account.rate("interstate", 2, element="composite")
    return account.uses(100, "2024-05", far=NO_PLACE)


@shared.history
def test_late_calls_are_billed_once_on_the_first_open_invoice(account):
    account.billed(100)
    account.close_may()
    sent = account.rows("fct_invoices", period="2024-05-01"), account.rows("fct_invoice_lines", kind="usage")
    account.uses(7, "2024-05")
    account.close_june_and_july()
    account.run_on_september_15()
    assert account.lines("adjustment") == [("2024-06", "2024-05", "7")]
    assert account.lines("adjustment", "description") == [
        (f"Adjustment for May 2024: Intrastate originating minutes, {account.name}, direct",)
    ]
    assert sent == (account.rows("fct_invoices", period="2024-05-01"), account.rows("fct_invoice_lines", kind="usage"))
    assert account.charges("amount_usd") == [("107",)]
    assert account.rows("fct_adjustments") == []


@shared.history
def test_a_corrected_rate_reverses_the_old_line_and_bills_the_new(account):
    account.billed(100)
    account.close_may()
    account.contract["rate"] = "0.9"
    account.close_june_and_july()
    assert account.rows("fct_variances", "cause, amount_usd") == []
    account.contract["rate"] = "0.95"
    account.run_on_september_15()
    assert account.lines("adjustment", "period, quantity, rate, amount_usd") == [
        ("2024-06", "-100", "1", "-100"),
        ("2024-06", "100", "0.9", "90"),
        ("2024-08", "-100", "0.9", "-90"),
        ("2024-08", "100", "0.95", "95"),
    ]


@shared.history
def test_a_hold_that_stays_stops_no_adjustment_and_its_release_is_one(account):
    account.billed(100, "xchange-md").uses(30, "2024-05", far=OUT_OF_STATE)
    account.close_may()
    account.uses(5, "2024-05")
    account.close_june_and_july()
    account.rate("interstate", 2, element="composite")
    account.run_on_september_15()
    assert account.lines("adjustment") == [("2024-06", "2024-05", "5"), ("2024-08", "2024-05", "60")]


@shared.history
def test_late_calls_that_are_held_stop_no_adjustment_by_sharing_the_rounded_minute(account):
    account.billed(100, "xchange-md").call(30, on="2024-05-11")
    account.close_may()
    # 101 minutes become 100.5 in state and 9.5 held.
    account.call(570, far=OUT_OF_STATE, on="2024-05-12", file=f"{account.name}-late")
    account.contract["rate"] = 2
    account.close_june_and_july()
    assert account.lines("adjustment", "amount_usd") == [("-101",), ("201",)]


@shared.history
def test_a_late_estimate_is_labelled_on_its_adjustment(account):
    account.billed(100)
    account.close_may()
    account.company.add("estimates", end_office=account.name, lost_on="2024-05-17")
    account.close_june_and_july()
    assert "estimate" in account.lines("adjustment", "description")[0][0]


@shared.history
def test_periods_before_the_first_are_never_invoiced_or_adjusted(account):
    account.billed(100, month="2024-04")
    account.close_may()
    account.uses(5, "2024-04")
    account.close_june_and_july()
    assert account.charges("amount_usd") == [("105",)]
    assert account.rows("fct_invoices") == []


@shared.history
def test_billed_usage_that_has_lost_its_rate_is_not_credited(account):
    account.billed(100, "x5-ny")
    account.close_may()
    account.drop("rates", account.contract)
    account.close_june_and_july()
    assert account.lines("adjustment") == []
    assert account.findings("adjustment") == [("adjustment_usage_held", "100")]


@shared.history
def test_an_end_office_that_leaves_the_inputs_changes_nothing(account):
    account.name = account.name.lower()
    account.billed(100)
    account.close_may()
    account.drop("end_offices", {"end_office": account.name, "tariff_id": "x5-pa", "timezone": "America/New_York"})
    account.close_june_and_july()
    assert account.lines("usage") == [("2024-05", "2024-05", "100")]
    assert account.rows("fct_adjustments", "status") == [("usage_held",)]


@shared.history
def test_an_account_that_leaves_the_inputs_keeps_its_invoices_and_can_still_pay(account):
    account.billed(100, address="1 Main St")
    row = account.company.files["inputs/accounts.csv"][-1]
    account.close_may()
    sent = account.rows("fct_invoices", status="closed")
    account.drop("accounts", row)
    account.drop("rates", account.contract)
    account.pays(100, "2024-07-02")
    account.close_june_and_july()
    assert account.rows("fct_invoices", period="2024-05-01") == sent
    assert account.lines("adjustment") == []
    assert account.rows("fct_invoices", "bill_to_address, amount_due_usd", period="2024-07-01") == [
        ("1 Main St", "1.5")
    ]


@shared.history
def test_an_account_id_in_another_case_is_the_same_account(account):
    account.billed(100)
    row = account.company.files["inputs/accounts.csv"][-1]
    account.close_may()
    row["account_id"] = account.name.lower()
    account.uses(7, "2024-05")
    account.close_june_and_july()
    assert account.lines("adjustment") == [("2024-06", "2024-05", "7")]


@shared.history
def test_a_credited_dispute_settles_its_period(account):
    account.billed(100)
    account.close_may()
    account.disputes(10, "2024-06-05", resolved_on="2024-06-20", resolved_for="customer")
    account.uses(7, "2024-05")
    account.close_june_and_july()
    assert account.lines("adjustment") == []
    assert account.findings("adjustment") == [("adjustment_settled", "7")]


@shared.history
def test_where_a_dispute_settles_nothing_an_overcharge_is_still_credited_only_once(account):
    account.billed(100, "xo-fl")
    account.close_may()
    account.disputes(10, "2024-06-05", resolved_on="2024-06-20", resolved_for="customer")
    account.contract["rate"] = "0.75"
    account.close_june_and_july()
    account.run_on_september_15()
    assert account.rows("fct_invoices", "total_usd", period="2024-06-01") == [("-25",)]
    assert account.rows("fct_adjustments") == []


@shared.history
def test_an_undercharge_is_billed_for_24_months_and_no_longer(account):
    account.billed(100)
    account.close_may()
    account.close_june_and_july()
    account.uses(7, "2024-05")
    account.run_on_september_15()
    for as_of, outcome in (("2026-05-31", ("pending", "7")), ("2026-06-01", ("time_barred", "0"))):
        with on_another_day(account.company, as_of) as rows:
            assert rows("fct_adjustments", "status, adjustment_usd", account) == [outcome]
            assert (("adjustment",) in rows("fct_invoice_lines", "kind", account)) == (outcome[0] == "pending")


@shared.history
def test_an_overcharge_is_credited_at_any_age_and_counts_against_the_limit(account):
    account.billed(100)
    account.close_may()
    account.close_june_and_july()
    account.contract["rate"] = "0.5"
    account.run_on_september_15()
    for limit, is_over in (("50", False), ("49.99", True)):
        with on_another_day(account.company, "2027-01-01", adjustment_limit_usd=limit) as rows:
            assert rows("fct_adjustments", "adjustment_usd, is_over_limit", account) == [("-50", is_over)]


@shared.history
def test_a_report_entered_or_edited_after_the_close_leaves_the_period_alone(account):
    report = with_unknown_minutes(account).factor("piu", 20, "2024-01-10")
    account.close_may()
    report["percent"] = 30
    account.factor("piu", 90, "2024-05-20")
    account.uses(100, "2024-06", far=NO_PLACE)
    account.close_june_and_july()
    assert account.lines("adjustment") == []
    assert account.charges("distinct period, piu_pct") == [("2024-05-01", "20"), ("2024-06-01", "90")]


@shared.history
def test_late_calls_take_the_frozen_factor_though_it_has_left_the_input(account):
    report = with_unknown_minutes(account).factor("piu", 20, "2024-01-10")
    account.close_may()
    account.drop("factors", report)
    account.uses(10, "2024-05", far=NO_PLACE)
    account.close_june_and_july()
    assert account.lines("adjustment", "jurisdiction, amount_usd") == [("interstate", "4"), ("intrastate", "8")]


@shared.history
def test_a_first_report_after_the_close_does_not_replace_the_tariffs_default(account):
    with_unknown_minutes(account, "xchange-md")
    account.close_may()
    account.factor("piu", 90, "2024-05-20")
    account.close_june_and_july()
    assert account.charges("distinct piu_pct") == [("50",)]


@shared.history
def test_a_report_whose_effective_date_reaches_back_changes_the_period(account):
    with_unknown_minutes(account).factor("piu", 20, "2024-01-10")
    account.close_may()
    account.factor("piu", 30, "2024-06-20", effective_from="2024-05-01")
    account.close_june_and_july()
    assert account.lines("adjustment", "jurisdiction, amount_usd") == [("interstate", "20"), ("intrastate", "-10")]


@shared.history
def test_a_report_edited_to_reach_back_replaces_its_frozen_form(account):
    report = with_unknown_minutes(account).factor("piu", 20, "2024-04-10")
    account.close_may()
    report |= {"percent": 30, "effective_from": "2024-04-01"}
    account.close_june_and_july()
    assert account.charges("distinct piu_pct") == [("30",)]


@shared.history
def test_a_report_that_releases_a_hold_counts_and_is_then_frozen_too(account):
    with_unknown_minutes(account)
    account.close_may()
    assert account.rows("fct_invoices") == []
    account.factor("piu", 20, "2024-06-20")
    account.close_june_and_july()
    account.factor("piu", 90, "2024-05-20")
    account.run_on_september_15()
    assert account.lines("adjustment") == [("2024-06", "2024-05", "40"), ("2024-06", "2024-05", "80")]
