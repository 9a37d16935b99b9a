"""Claims followed to their recovery. The as-of date is August 20, 71 days after June 10."""

from claims.books import billed_again, claim, claims, credit, dear_bill, invoice, shared
from support.bills import bill, usual_bill, usual_month

STAGES = "found_usd, claimed_usd, corrected_unclaimed_usd, to_claim_usd, out_of_time_usd"


def excess(case):
    return case.rows("fct_findings", "amount_usd", rule="claim_exceeds_errors")


@shared.scenario
def test_a_claim_is_open_until_something_comes_back(case):
    dear_bill(case)
    claim(case, 45)
    case.run()
    assert claims(case) == [("45", "0", "45", "open")]
    assert claims(case, "days_open, days_to_recover, invoice_numbers") == [(71, None, invoice(case))]
    assert case.rows("fct_bill_errors", STAGES) == [("45", "45", "0", "0", "0")]
    assert excess(case) == []


@shared.scenarios(("lump sum",), ("reverse and rebill",), ("difference in rate",))
def test_a_correction_in_any_form_recovers_it(case, form):
    dear_bill(case)
    claim(case, 45)
    later = {"invoice_number": invoice(case, 2), "bill_date": "2024-07-05"}
    if form == "lump sum":
        credit(case, 45, "2024-07-05")
    elif form == "reverse and rebill":
        bill(case, "intrastate", -4500, "0.03", **later)
        bill(case, "intrastate", 4500, "0.02", **later)
    else:
        bill(case, "intrastate", 4500, "-0.01", **later)
    case.run()
    assert claims(case) == [("45", "45", "0", "recovered")]
    assert claims(case, "ended_on, days_open, days_to_recover") == [("2024-07-05", 25, 25)]


@shared.scenarios((30, "30", "15", "open"), (44.98, "45", "0", "recovered"), (60, "45", "0", "recovered"))
def test_it_is_recovered_as_far_as_the_credit_goes_and_wholly_within_tolerance(case, amount, *expected):
    dear_bill(case)
    claim(case, 45)
    credit(case, amount, "2024-07-05")
    case.run()
    assert claims(case) == [("45", *expected)]


@shared.scenario
def test_a_back_bill_recovers_a_claim_for_underbilling(case):
    usual_month(case)
    usual_bill(case, intrastate=0, invoice_number=invoice(case), bill_date="2024-06-05")
    bill(case, "intrastate", 4500, "0.01", invoice_number=invoice(case), bill_date="2024-06-05")
    claim(case, 45, effect="underbilled")
    bill(case, "intrastate", -4500, "0.01", invoice_number=invoice(case, 2), bill_date="2024-07-05")
    bill(case, "intrastate", 4500, "0.02", invoice_number=invoice(case, 2), bill_date="2024-07-05")
    case.run()
    assert claims(case) == [("45", "45", "0", "recovered")]


@shared.scenarios((0, "0", "25"), (10, "10", "15"))
def test_a_credit_from_before_the_claim_is_no_recovery(case, later, *expected):
    dear_bill(case)
    credit(case, 20, "2024-06-08")
    claim(case, 25)
    if later:
        credit(case, later, "2024-07-05", number=3)
    case.run()
    assert claims(case) == [("25", *expected, "open")]
    assert case.rows("fct_bill_errors", STAGES) == [("45", "25", "20", "0", "0")]


@shared.scenario
def test_a_claim_for_part_of_an_error_is_recovered_first(case):
    dear_bill(case)
    claim(case, 30)
    credit(case, 30, "2024-07-05")
    case.run()
    assert claims(case) == [("30", "30", "0", "recovered")]
    # X5 allows 30 days from June 5.
    assert case.rows("fct_bill_errors", STAGES) == [("45", "30", "0", "0", "15")]


@shared.scenario
def test_the_amount_is_frozen_when_a_later_bill_adds_an_error(case):
    dear_bill(case)
    claim(case, 45)
    credit(case, 45, "2024-07-05")
    billed_again(case, 3, "2024-08-05")
    case.run()
    assert claims(case) == [("45", "45", "0", "recovered")]
    assert case.rows("fct_bill_errors", STAGES, cause="duplicate") == [("20", "0", "0", "20", "0")]


@shared.scenario
def test_two_claims_for_the_same_dollars_recover_them_once(case):
    dear_bill(case)
    claim(case, 45, "2024-06-12")
    claim(case, 45, cause="rate")
    credit(case, 45, "2024-07-05")
    case.run()
    assert claims(case) == [("45", "0", "45", "open"), ("45", "45", "0", "recovered")]
    assert excess(case) == [("45",)]


@shared.scenario
def test_claims_that_share_an_error_are_recovered_oldest_first(case):
    dear_bill(case, bill_date="")
    claim(case, 30)
    claim(case, 15, "2024-06-12")
    credit(case, 35, "")
    case.run()
    assert claims(case) == [("30", "30", "0", "recovered"), ("15", "5", "10", "open")]


@shared.scenario
def test_a_wide_claim_holds_only_what_a_narrow_one_left(case):
    dear_bill(case)
    billed_again(case)
    claim(case, 20, cause="duplicate", end_office=case.name.lower())
    claim(case, 45, "2024-06-12")
    bill(case, "intrastate", 4500, "-0.01", invoice_number=invoice(case, 2), bill_date="2024-07-05")
    case.run()
    assert claims(case) == [("20", "0", "20", "open"), ("45", "45", "0", "recovered")]


def unexplained(case):
    return case.rows("fct_findings", "amount_usd, severity", rule="claim_recovered_without_correction")


@shared.scenarios(("0.02", "45", "0", "recovered"), ("0.024", "27", "18", "open"))
def test_a_corrected_file_recovers_what_is_no_longer_at_risk(case, rate, *expected):
    usual_month(case)
    own = {"invoice_number": invoice(case), "bill_date": "2024-06-05"}
    usual_bill(case, intrastate=0, **own)
    bill(case, "intrastate", 4500, rate, **own)
    claim(case, 45)
    case.run()
    assert claims(case) == [("45", *expected)]
    assert (unexplained(case), excess(case)) == ([(expected[0], "low")], [])


@shared.scenario
def test_correction_lines_under_the_same_invoice_number_recover_it(case):
    dear_bill(case)
    claim(case, 45)
    for minutes, rate in ((-4500, "0.03"), (4500, "0.02")):
        bill(case, "intrastate", minutes, rate, invoice_number=invoice(case), bill_date="2024-06-05")
    case.run()
    assert claims(case) == [("45", "45", "0", "recovered")]
    assert unexplained(case) == excess(case) == []


@shared.scenario
def test_the_first_bill_of_an_account_that_had_none_recovers_it(case):
    usual_month(case)
    claim(case, 116, effect="underbilled")
    usual_bill(case, invoice_number=invoice(case), bill_date="2024-07-05")
    case.run()
    assert claims(case, "recovered_usd, status, days_to_recover") == [("116", "recovered", 25)]


@shared.scenarios(("gone",), ("unverified",))
def test_it_stays_open_while_its_bill_cannot_be_judged(case, state):
    if state == "gone":
        usual_month(case)
    else:
        case.under("x5-pa").call(60_000, "terminating", far="")
        bill(case, "interstate", 1000, invoice_number=invoice(case))
    claim(case, 4)
    case.run()
    assert claims(case) == [("4", "0", "4", "open")]
    assert (unexplained(case), excess(case)) == ([], [("4",)])


@shared.scenario
def test_it_stays_open_while_the_usage_that_was_not_billed_is_held(case):
    case.under("x5-pa").call(60_000)
    case.rate("intrastate", "0.02", element="composite")
    bill(case, "intrastate", 1000, direction="originating", invoice_number=invoice(case))
    case.call(60_000, "terminating", far="")
    claim(case, 20, effect="underbilled", cause="not_billed")
    case.run()
    assert case.rows("fct_held_usage", "distinct direction") == [("terminating",)]
    assert claims(case) == [("20", "0", "20", "open")]


@shared.scenarios(("end_office", "ELSEWHERE"), ("cause", "volume"), ("effect", "underbilled"))
def test_a_claim_holds_no_error_outside_its_scope(case, column, value):
    dear_bill(case)
    claim(case, 45, **{column: value})
    case.run()
    assert case.rows("fct_bill_errors", "claimed_usd, open_usd") == [("0", "45")]
    assert unexplained(case) == [("45", "low")]


@shared.scenarios(({}, 25), ({"recovered": 45}, 8))
def test_a_closed_claim_is_recovered_when_the_money_comes(case, entered, days):
    dear_bill(case)
    claim(case, 45, closed_on="2024-06-18", **entered)
    credit(case, 45, "2024-07-05")
    case.run()
    assert claims(case, "status, days_to_recover") == [("recovered", days)]


@shared.scenarios(
    ({"agreed": 40}, ("0", "45", "0", "agreed", 71)),
    ({"agreed": 40, "recovered": 40, "closed_on": "2024-06-30"}, ("40", "0", "5", "closed", 20)),
    ({"recovered": 45, "closed_on": "2024-06-30"}, ("45", "0", "0", "recovered", 20)),
    ({"closed_on": "2024-09-01"}, ("0", "45", "0", "open", 71)),
    ({"opened_on": "2024-09-01"}, ("0", "45", "0", "open", 0)),
)
def test_the_user_enters_the_answer(case, entered, expected):
    dear_bill(case)
    claim(case, 45, **entered)
    case.run()
    assert claims(case, "recovered_usd, open_usd, given_up_usd, status, days_open") == [expected]


@shared.scenario
def test_a_credit_that_is_also_entered_counts_once(case):
    dear_bill(case)
    claim(case, 45, recovered=30)
    credit(case, 30, "2024-07-05")
    case.run()
    assert claims(case) == [("45", "30", "15", "open")]


@shared.scenarios(("2024-06-08", ("0", "20", "open")), ("2024-07-05", ("20", "0", "recovered")))
def test_a_lump_sum_goes_to_a_claimed_error_first_only_if_it_came_after_the_claim(case, bill_date, expected):
    dear_bill(case)
    billed_again(case)
    credit(case, 20, bill_date)
    claim(case, 20, cause="duplicate")
    case.run()
    assert claims(case) == [("20", *expected)]
