"""Lines that are not for usage. A Peerless DS1 entrance is $200 a month and $525 to install."""

from support.bills import causes
from support.scenarios import SharedRun

shared = SharedRun(as_of="2024-06-30")


def circuit(case, number=1, **columns):
    row = {"service_id": f"{case.name}-{number}", "item": "ds1_entrance", "started_on": "2024-01-01"} | columns
    return case.add("services", **row)["service_id"]


def bill(case, amount, **columns):
    case.add("billed/may.csv", **{"invoice_number": "A-1", "period": "2024-05", "amount": amount} | columns)


@shared.scenarios(
    ({"amount": 200}, []),
    ({"amount": 220}, [("rate", "20")]),
    ({"amount": 220, "quantity": 1, "rate": 220}, [("rate", "20")]),
    ({"amount": 400, "quantity": 2, "rate": 200}, [("volume", "200")]),
    ({"amount": 210, "quantity": 1, "rate": 200}, [("arithmetic", "10")]),
)
def test_a_service_is_compared_by_its_amount(case, line, expected):
    bill(case.under("peerless-pa"), service_id=circuit(case).lower(), **line)
    case.run()
    assert causes(case) == expected


@shared.scenario
def test_a_circuit_billed_after_its_disconnection_has_no_usage(case):
    service_id = circuit(case.under("peerless-pa"), ended_on="2024-03-31")
    bill(case, 200, service_id=service_id, item="ds1_entrance")
    case.run()
    assert case.rows("fct_variances", "service_id, cause, amount_usd") == [(service_id, "no_usage", "200")]
    assert case.rows("fct_variances", "explanation")[0][0].endswith("the service ended on Mar 31, 2024.")


@shared.scenario
def test_a_circuit_that_is_never_billed_is_not_billed(case):
    bill(case.under("peerless-pa"), 200, service_id=circuit(case))
    forgotten = circuit(case, 2)
    case.run()
    assert case.rows("fct_variances", "item, service_id, cause, amount_usd") == [
        ("ds1_entrance", forgotten, "not_billed", "-200")
    ]


@shared.scenarios((1, [("volume", "-200")]), (2, []), (3, [("duplicate", "200")]))
def test_lines_with_no_service_are_compared_by_item(case, lines, expected):
    case.under("peerless-pa")
    for number in range(2):
        circuit(case, number)
    for _ in range(lines):
        bill(case, 200, item="DS1 entrance", quantity=1, rate=200)
    case.run()
    assert causes(case) == expected


@shared.scenarios(([200, 200, 525], []), ([200, 200], [("not_billed", "-525")]))
def test_a_new_circuit_owes_two_months_and_its_installation(case, amounts, expected):
    service_id = circuit(case.under("peerless-pa"), started_on="2024-05-01")
    for amount in amounts:
        bill(case, amount, service_id=service_id)
    case.run()
    assert causes(case) == expected


@shared.scenario
def test_a_credit_that_was_not_given_is_an_overcharge(case):
    # Three hours earn a fifth of a day: 200 ÷ 30 ÷ 5.
    service_id = circuit(case.under("peerless-pa"))
    case.company.add("outages", service_id=service_id, started_at="2024-05-10 09:00", ended_at="2024-05-10 12:00")
    bill(case, 200, service_id=service_id)
    case.run()
    assert case.rows("fct_variances", "cause, amount_usd, effect") == [("not_billed", "1.33", "overbilled")]


@shared.scenario
def test_a_share_with_no_price_is_unverified(case):
    bill(case.under("peerless-pa"), 200, service_id=circuit(case, piu=40))
    case.run()
    assert causes(case) == [("unverified", "80")]


@shared.scenario
def test_a_tax_is_left_out_of_both_sides(case):
    bill(case.under("peerless-pa"), 200, service_id=circuit(case))
    case.add("taxes", tax="State surcharge", percent=5)
    bill(case, 10, item="State surcharge")
    case.run()
    assert case.rows("fct_variance_summary", "expected_usd, billed_usd") == [("200", "200")]
