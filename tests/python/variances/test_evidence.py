"""A variance in the bill's own terms. A right bill is for 1,000 minutes at $0.06."""

import re

from support.bills import by_element, causes, element_bill, element_line, minutes_on
from variances.shared_run import shared


def month(case):
    minutes_on(by_element(case), "2024-05-10", 1000)


def explanations(case):
    """Each without its place and its row, after checking that the row is a line of the case's."""
    lines = case.company.files["billed/bills.csv"]
    found = []
    for element, explanation, row in case.rows("fct_variances", "element, explanation, input_row"):
        assert lines[row - 2]["account_id"] == case.name
        assert element in (None, lines[row - 2]["element"]) or "not on the bill" in explanation
        found.append(re.fullmatch(rf"\S+ originating: (.*) \(billed/bills.csv, row {row}\)\.", explanation)[1])
    return found


@shared.scenario
def test_a_wrong_rate_and_wrong_miles_are_each_named(case):
    month(case)
    element_line(case, "local_switching", 1000, "0.0135")
    element_line(case, "common_line", 1000)
    element_line(case, "transport", 1000, miles=24)
    case.run()
    assert case.rows("fct_variances", "element, cause, amount_usd, section, calculation") == [
        ("local_switching", "rate", "-16.5", "4.1", "intrastate: $13.50 billed − 1,000 × $0.03 due = -$16.50."),
        ("transport", "rate", "14", "4.1", "intrastate: $24.00 billed − 1,000 × $0.001 × 10 miles due = $14.00."),
    ]
    assert explanations(case) == [
        "intrastate local_switching was billed at $0.0135; the tariff, section 4.1, says $0.03",
        "transport was billed for 24 miles, not 10",
    ]


@shared.scenario
def test_minute_miles_show_their_miles(case):
    month(case)
    element_bill(case, 1000)["transport"].update(quantity=24_000, miles="", amount=24)
    case.run()
    assert explanations(case) == ["transport was billed for 24 miles, not 10"]


@shared.scenario
def test_an_element_left_off_is_named(case):
    month(case)
    element_line(case, "local_switching", 1000)
    element_line(case, "transport", 1000)
    case.run()
    assert explanations(case) == ["intrastate Common line is not on the bill; the tariff, section 4.1, says $0.02"]


@shared.scenario
def test_an_element_that_is_not_due_is_named(case):
    minutes_on(by_element(case), "2024-05-10", 1000, far="3125550102")
    element_line(case, "local_switching", 1000, "0.01", "interstate")
    element_line(case, "common_line", 1000, jurisdiction="interstate")
    case.run()
    assert explanations(case) == [
        "interstate common_line was billed at $0.02; the tariff has no such charge for this traffic"
    ]


@shared.scenario
def test_one_element_on_too_many_minutes_is_one_error(case):
    month(case)
    element_bill(case, 1000)["common_line"].update(quantity=1500, amount=30)
    case.run()
    assert case.rows("fct_variances", "element, cause, amount_usd") == [("common_line", "volume", "10")]


@shared.scenario
def test_a_composite_rate_is_set_beside_the_tariffs_elements(case):
    month(case)
    element_line(case, "", 1000, "0.065")
    case.run()
    assert explanations(case) == [
        "intrastate usage was billed at $0.065; the tariff, section 4.1, says "
        "Local switching $0.03 + Common line $0.02 + Transport $0.001 × 10 miles"
    ]


@shared.scenario
def test_elements_that_are_cut_another_way_are_no_error(case):
    month(case)
    element_line(case, "local_switching", 1000, "0.025")
    element_line(case, "trunk_port", 1000, "0.035")
    case.run()
    assert causes(case) == []


@shared.scenario
def test_a_wrong_amount_is_worked_out(case):
    month(case)
    element_bill(case, 1000)["transport"].update(amount=13)
    case.run()
    assert explanations(case) == [
        "an amount is not its quantity × rate: 1,000 × $0.001 × 10 miles is $10.00, not $13.00"
    ]


@shared.scenario
def test_a_duplicate_is_on_the_invoice_that_repeats_it(case):
    month(case)
    element_bill(case, 1000, bill_date="2024-06-05")
    element_line(case, "common_line", 1000, invoice_number="A-2", bill_date="2024-07-05")
    case.run()
    assert case.rows("fct_variances", "cause, invoice_number, act_by") == [("duplicate", "A-2", "2024-09-03")]
    assert explanations(case) == ["common_line is billed more than once (A-1, A-2)"]


@shared.scenario
def test_a_missed_change_of_rate_names_the_element_and_the_date(case):
    month(case)
    minutes_on(case, "2024-05-20", 3000)
    case.rate("intrastate", "0.025", "2024-05-16", "local_switching")
    element_bill(case, 4000)
    case.run()
    assert case.rows("fct_variances", "element, amount_usd, calculation") == [
        ("local_switching", "15", "intrastate: $120.00 billed − (1,000 × $0.03 + 3,000 × $0.025) due = $15.00.")
    ]
    assert explanations(case)[0].endswith("says $0.03 and $0.025 from May 16, 2024")


@shared.scenario
def test_a_line_that_was_only_reversed_is_said_to_be(case):
    month(case)
    element_bill(case, 1000, {"common_line": "0.022"})
    element_line(case, "common_line", -1000, "0.022", invoice_number="A-2")
    case.run()
    assert explanations(case) == [
        "intrastate common_line was reversed and not billed again; the tariff, section 4.1, says $0.02"
    ]
