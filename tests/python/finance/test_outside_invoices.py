"""Payments and disputes that name another system's invoice stay out of our books."""

from finance.timeline import shared


def outside_invoice(account):
    """Only a tax, which is not compared, so that the other histories' closed invoices still are."""
    number = f"OUT-{account.name}"
    account.add("billed/old.csv", invoice_number=number, period="2024-05", kind="tax", amount=70)
    return number


@shared.history
def test_they_change_no_balance_invoice_or_journal(account):
    number = outside_invoice(account.billed(100))
    account.pays(30, "2024-05-20", invoice_number=number)
    conceded = {"opened_on": "2024-05-20", "resolved_on": "2024-05-25", "resolved_for": "customer"}
    account.company.add("disputes", dispute_id=number, invoice_number=number, amount=15, **conceded)
    account.close_may()
    account.pays(100, "2024-06-10")
    account.pays(25, "2024-06-11", invoice_number=number)
    account.pays(25, "2024-06-12", kind="returned")
    account.close_june_and_july()
    assert account.rows("fct_invoices", "total_usd, amount_due_usd") == [("100", "100")]
    assert account.unpaid() == {"2024-05": "0"}
    assert account.balances() == {"cash": "100", "usage_revenue": "-100"}
    assert account.rows("fct_payments", "amount_usd, closed_period", is_outside=True) == [
        ("25", None),
        ("25", None),
        ("30", None),
    ]
    assert account.rows("fct_disputes", "status, credited_usd, credited_period") == [("conceded", "15", None)]
    assert account.rows("fct_payables", "billed_usd, paid_usd, to_pay_usd") == [("70", "30", "40")]


@shared.history
def test_they_do_not_make_a_refund_of_the_deposit_look_like_an_overpayment(account):
    number = outside_invoice(account.billed(100))
    account.pays(50, "2024-05-02", kind="deposit")
    account.pays(70, "2024-05-20", invoice_number=number)
    account.pays(40, "2024-05-25", kind="refund")
    account.close_may()
    assert account.rows("fct_payments", "receipt_kind, deposit_usd", kind="refund") == [("deposit", "-40")]
