"""Later lines correct earlier ones. A right bill is for 1,000 minutes at $0.06."""

from support.bills import by_element, causes, element_bill, element_line, lump_sum, minutes_on
from support.random_corrections import corrected_bills, partly_corrected_bills, reshaped_bills
from variances.shared_run import shared

LATER = {"invoice_number": "A-2"}

test_a_correction_to_the_right_total_leaves_nothing_at_risk = shared.scenario(corrected_bills)
test_a_correction_that_falls_short_never_adds_to_what_is_at_risk = shared.scenario(partly_corrected_bills)
test_splitting_and_reordering_lines_changes_no_result = shared.scenario(reshaped_bills)


def month(case, minutes=1000, **rates):
    minutes_on(by_element(case), "2024-05-10", 1000)
    return element_bill(case, minutes, rates)


@shared.scenarios(
    ("0.01", 1000, "0.02", []),
    ("0.015", 1000, "0.015", []),
    ("0.06", -1000, "0.03", []),
    ("0.01", 1000, "0.005", [("rate", "-15")]),
    ("0.01", 400, "0.02", [("rate", "-12")]),
    ("0.01", 1000, "0.025", [("rate", "5")]),
)
def test_the_same_minutes_at_the_difference_in_rate(case, billed, minutes, difference, expected):
    # The common line is $2 too high throughout, so the total is never right.
    month(case, local_switching=billed, common_line="0.022")
    element_line(case, "local_switching", minutes, difference, **LATER)
    case.run()
    assert causes(case, element="local_switching") == expected
    assert len(causes(case)) == len(expected) + 1


@shared.scenarios((200, []), (150, [("volume", "-3")]))
def test_the_missing_minutes(case, minutes, expected):
    month(case, 800)
    element_bill(case, minutes, **LATER)
    case.run()
    assert causes(case) == expected


@shared.scenario
def test_a_rebill_at_another_wrong_rate_is_no_price_difference(case):
    month(case, local_switching="0.05")
    element_line(case, "local_switching", -1000, "0.05", **LATER)
    element_line(case, "local_switching", 1000, "0.025", bill_date="2024-07-05", **LATER)
    case.run()
    assert case.rows("fct_variances", "cause, amount_usd, invoice_number") == [("rate", "-5", "A-2")]


@shared.scenarios(
    (-30, [("rate", "local_switching", "10")]),
    (-25, [("rate", "common_line", "5"), ("rate", "local_switching", "10")]),
    (-40, []),
    (-47, [("no_usage", None, "-7")]),
    (5, [("no_usage", None, "5"), ("rate", "common_line", "30"), ("rate", "local_switching", "10")]),
)
def test_a_lump_sum_goes_to_the_largest_error_of_the_other_sign(case, amount, expected):
    month(case, local_switching="0.04", common_line="0.05")
    lump_sum(case, amount, item="credit")
    case.run()
    assert case.rows("fct_variances", "cause, element, amount_usd") == expected
    assert case.rows("fct_variance_summary", "billed_usd") == [(str(100 + amount),)]
    assert not [message for (message,) in case.rows("fct_findings", "message") if "Back-bill" in message]


@shared.scenario
def test_a_lump_sum_goes_first_to_the_error_under_a_claim(case):
    month(case, common_line="0.05")["local_switching"].update(amount=40)
    claim = {"period": "2024-05", "effect": "overbilled", "amount": 10, "opened_on": "2024-06-10"}
    case.add("claims", claim_id=case.name, cause="arithmetic", **claim)
    lump_sum(case, -15)
    case.run()
    assert causes(case) == [("rate", "25")]


@shared.scenario
def test_a_lump_sum_for_a_month_with_no_bill_is_unverified(case):
    month(case)
    lump_sum(case, 25, period="2024-03")
    case.run()
    assert causes(case) == [("unverified", "25")]


@shared.scenario
def test_a_credit_written_as_minutes_reduces_a_wrong_rate(case):
    # $20 too much. Read as minutes, the credit would leave -$6 of volume and $18 of rate.
    minutes_on(by_element(case), "2024-05-10", 1000)
    element_line(case, "", 1000, "0.08")
    element_line(case, "", -100, "0.08", **LATER)
    case.run()
    assert causes(case) == [("rate", "12")]


@shared.scenario
def test_an_accounts_first_bill_recovers_a_claim_for_its_absence(case):
    minutes_on(by_element(case), "2024-05-10", 1000)
    case.add("claims", claim_id=case.name, period="2024-05", effect="underbilled", amount=60, opened_on="2024-06-10")
    element_bill(case, 1000, bill_date="2024-07-05")
    case.run()
    assert case.rows("fct_claims", "recovered_usd, status, days_to_recover") == [("60", "recovered", 25)]
