"""Payments, late charges and disputes.

May's invoice is due on July 1, so its monthly late charges arise on July 1, July 31 and August 30.
"""

from finance.timeline import shared
from support.histories import on_another_day


def two_invoices(account):
    """Under a tariff with no late charge."""
    return account.billed(100, "xchange-md").uses(50, "2024-06")


@shared.history
def test_a_payment_goes_to_the_oldest_invoice(account):
    two_invoices(account).pays(120, "2024-07-10")
    account.close_may()
    account.close_june_and_july()
    assert account.unpaid() == {"2024-05": "0", "2024-06": "30"}


@shared.history
def test_a_payment_goes_to_the_invoice_that_it_names_and_its_excess_to_the_oldest(account):
    two_invoices(account)
    account.close_may()
    account.close_june_and_july()
    account.pays(60, "2024-08-10", invoice_number=account.invoice("2024-06").lower())
    account.run_on_september_15()
    assert account.unpaid() == {"2024-05": "90", "2024-06": "0"}


@shared.history
def test_an_overpayment_is_a_credit_until_it_is_used_or_refunded(account):
    two_invoices(account).pays(170, "2024-06-10")
    account.close_may()
    assert account.unpaid() == {"2024-05": "-70"}
    account.close_june_and_july()
    assert account.unpaid() == {"2024-05": "0", "2024-06": "-20"}
    account.pays("(20.00)", "2024-08-10", kind="refund")
    account.run_on_september_15()
    assert account.unpaid() == {"2024-05": "0", "2024-06": "0"}


@shared.history
def test_a_frozen_payment_stays_when_its_row_leaves(account):
    payment = two_invoices(account).pays(100, "2024-06-10")
    account.close_may()
    account.close_june_and_july()
    account.drop("payments", payment)
    account.run_on_september_15()
    assert account.unpaid() == {"2024-05": "0", "2024-06": "50"}


@shared.history
def test_a_returned_payment_was_never_paid(account):
    account.billed(100).pays(100, "2024-06-28")
    account.pays(100, "2024-07-05", kind="returned")
    account.pays(100, "2024-07-10")
    account.close_may()
    account.close_june_and_july()
    assert account.late_charges() == [("2024-07", "2024-07-01", "1.5")]


@shared.history
def test_two_returns_of_one_amount_undo_two_payments(account):
    account.billed(100).uses(100, "2024-06")
    account.close_may()
    account.pays(100, "2024-06-28", invoice_number=account.invoice())
    account.close_june_and_july()
    account.pays(100, "2024-07-30", invoice_number=account.invoice("2024-06"))
    for _ in range(2):
        account.pays(100, "2024-08-02", kind="returned")
    account.run_on_september_15()
    # July was closed before June's payment was entered, so it bills June's first late charge.
    assert account.unpaid() == {"2024-05": "100", "2024-06": "100", "2024-07": "1.5"}
    # May's on July 1, July 31 and August 30, and June's on the last two.
    assert [amount for *_, amount in account.late_charges()] == ["1.5"] * 5


@shared.history
def test_a_return_passes_over_a_payment_that_a_closed_return_undid(account):
    account.billed(100, "xo-fl").pays(50, "2024-06-10")
    account.pays(50, "2024-06-20")
    account.pays(50, "2024-06-25", kind="returned")
    account.close_may()
    account.close_june_and_july()
    account.pays(50, "2024-08-10", kind="returned")
    account.run_on_september_15()
    assert account.rows("fct_payments", "value_date", kind="returned") == [("2024-06-10",), ("2024-06-20",)]


@shared.history
def test_a_refunded_payment_reopens_its_invoice_from_the_day_of_the_refund(account):
    account.billed(100).pays(100, "2024-06-28")
    account.pays(100, "2024-07-05", kind="refund")
    account.close_may()
    account.close_june_and_july()
    assert account.late_charges() == [("2024-07", "2024-07-31", "1.5")]


@shared.history
def test_a_write_off_is_credited_and_not_paid(account):
    two_invoices(account).pays(100, "2024-07-10", kind="write_off")
    account.pays(20, "2024-06-10")
    account.close_may()
    account.close_june_and_july()
    assert account.rows("fct_roll_forward", "period, opening_usd, billed_usd, paid_usd, credited_usd, closing_usd") == [
        ("2024-05-01", "0", "100", "0", "0", "100"),
        ("2024-06-01", "100", "50", "20", "0", "130"),
        ("2024-07-01", "130", "0", "0", "100", "30"),
        ("2024-08-01", "30", "0", "0", "0", "30"),
    ]
    assert account.balances() == {"usage_revenue": "-150", "cash": "20", "bad_debt": "100", "receivables": "30"}


@shared.history
def test_the_face_page_carries_the_balance_through_closed_invoices_and_drafts(account):
    two_invoices(account).uses(10, "2024-08").uses(5, "2024-09")
    account.pays(60, "2024-07-01")
    account.pays(30, "2024-07-02")
    account.close_may()
    account.close_june_and_july()
    account.run_on_september_15()
    face = "period, status, bill_date, due_date, previous_balance_usd, payments_usd, total_usd, amount_due_usd"
    assert account.rows("fct_invoices", face) == [
        ("2024-05-01", "closed", "2024-06-01", "2024-07-01", "0", "0", "100", "100"),
        ("2024-06-01", "closed", "2024-07-01", "2024-07-31", "100", "60", "50", "90"),
        ("2024-08-01", "draft", None, None, "90", "30", "10", "70"),
        ("2024-09-01", "draft", None, None, "70", "0", "5", "75"),
    ]
    assert account.rows("fct_invoices", "distinct company_name, remittance_address") == [
        ("Example Telephone", "PO Box 1, Erie, PA")
    ]


@shared.history
def test_an_invoice_ages_from_its_due_date(account):
    account.billed(100, "xchange-md")
    account.close_may()
    account.close_june_and_july()
    account.run_on_september_15()
    days = {"07-01": "current", "07-02": "1-30", "07-31": "1-30", "08-01": "31-60", "08-30": "31-60"}
    for day, bucket in (days | {"08-31": "61-90", "09-29": "61-90", "09-30": "over 90"}).items():
        with on_another_day(account.company, f"2024-{day}") as rows:
            assert rows("fct_receivables", "age_bucket", account) == [(bucket,)]


@shared.history
def test_an_earlier_as_of_date_gives_that_days_aging(account):
    two_invoices(account).pays(100, "2024-06-20")
    account.close_may()
    account.close_june_and_july()
    account.run_on_september_15()
    with on_another_day(account.company, "2024-06-15") as rows:
        assert rows("fct_receivables", "period, open_usd", account) == [("2024-05-01", "100")]
        assert rows("fct_roll_forward", "arg_max(closing_usd, period)", account) == [("100",)]
        assert rows("fct_journal_entries", "sum(debit_usd)", account) == [("100",)]


@shared.history
def test_a_monthly_late_charge_is_on_the_unpaid_part_and_does_not_compound(account):
    account.billed(100).pays(40, "2024-07-01")
    account.pays(27, "2024-07-31")
    account.close_may()
    account.close_june_and_july()
    account.run_on_september_15()
    # 1.5% of 60, then twice of 33. July's invoice holds only late charges, and is overdue from August 31.
    assert account.late_charges() == [
        ("2024-07", "2024-07-01", "0.9"),
        ("2024-07", "2024-07-31", "0.5"),
        ("2024-08", "2024-08-30", "0.5"),
    ]


@shared.history
def test_payment_on_the_due_date_is_in_time(account):
    account.billed(100).pays(100, "2024-07-01")
    account.close_may()
    account.close_june_and_july()
    account.run_on_september_15()
    assert account.late_charges() == []


@shared.history
def test_xo_charges_once(account):
    account.billed(100, "xo-fl")
    account.close_may()
    account.close_june_and_july()
    account.run_on_september_15()
    assert account.late_charges() == [("2024-07", "2024-07-01", "1.25")]


@shared.history
def test_xchange_charges_wireless_accounts(account):
    account.billed(100, "xchange-md", kind="wireless")
    account.close_may()
    account.close_june_and_july()
    assert account.late_charges() == [("2024-07", "2024-07-01", "1.5"), ("2024-07", "2024-07-31", "1.5")]


@shared.history
def test_a_legal_maximum_lowers_the_charges_not_yet_billed(account):
    account.billed(100)
    account.close_may()
    account.close_june_and_july()
    account.run_on_september_15()
    with on_another_day(account.company, "2024-09-15", late_charge_max_pct=1) as rows:
        assert rows("fct_invoice_lines", "amount_usd", account) == [("1",), ("1.5",), ("1.5",), ("100",)]


@shared.history
def test_a_timely_payment_entered_late_reverses_the_charge_and_leaves_closed_books_alone(account):
    account.billed(100, "xo-fl")
    account.close_may()
    account.close_june_and_july()
    posted = account.rows("fct_journal_entries", is_final=True)
    account.pays(100, "2024-06-25")
    account.run_on_september_15()
    assert account.late_charges() == [("2024-07", "2024-07-01", "1.25"), ("2024-08", "2024-07-01", "-1.25")]
    assert account.rows("fct_journal_entries", is_final=True) == posted
    assert account.balances(period="2024-08-01") == {"cash": "100", "receivables": "-100"}


@shared.history
def test_a_dispute_draws_no_late_charge_until_the_company_wins(account):
    account.billed(100).pays(60, "2024-06-20")
    account.close_may()
    dispute = account.disputes(40, "2024-07-01")
    account.close_june_and_july()
    assert account.late_charges() == []
    assert account.rows("fct_receivables", "open_usd, disputed_usd") == [("40", "40")]
    assert account.findings("dispute") == []
    dispute |= {"resolved_on": "2024-08-10", "resolved_for": "company"}
    account.pays(40, "2024-08-15")
    account.run_on_september_15()
    assert account.late_charges() == [("2024-08", "2024-07-01", "0.6"), ("2024-08", "2024-07-31", "0.6")]
    assert account.rows("fct_receivables", "open_usd, disputed_usd") == [("0", "0")]


@shared.history
def test_a_conceded_dispute_is_credited_once_and_clears_its_invoice(account):
    account.billed(100).uses(50, "2024-06").pays(60, "2024-06-20")
    account.close_may()
    dispute = account.disputes(40, "2024-06-20", resolved_on="2024-06-25", resolved_for="customer")
    account.pays(50, "2024-07-20")
    account.close_june_and_july()
    account.drop("disputes", dispute)
    account.run_on_september_15()
    assert account.lines("credit") == [("2024-06", "2024-05", "-40")]
    assert account.unpaid() == {"2024-05": "0", "2024-06": "0"}
    assert account.late_charges() == []
    assert account.rows("fct_roll_forward", "billed_usd, credited_usd", period="2024-06-01") == [("50", "40")]


@shared.history
def test_a_printed_credit_lowers_the_overdue_amount_only_once(account):
    account.billed(100)
    account.close_may()
    account.disputes(40, "2024-06-20", resolved_on="2024-06-25", resolved_for="customer")
    account.close_june_and_july()
    account.run_on_september_15()
    assert account.late_charges() == [
        ("2024-07", "2024-07-01", "0.9"),
        ("2024-07", "2024-07-31", "0.9"),
        ("2024-08", "2024-08-30", "0.9"),
    ]


@shared.history
def test_the_invoice_that_prints_a_credit_is_overdue_by_what_the_aging_shows(account):
    account.billed(100, "xo-fl").uses(80, "2024-06").pays(60, "2024-06-20")
    account.close_may()
    account.disputes(40, "2024-06-20", resolved_on="2024-06-25", resolved_for="customer")
    account.close_june_and_july()
    assert account.unpaid() == {"2024-05": "0", "2024-06": "80", "2024-07": "1"}
    assert account.late_charges() == [("2024-07", "2024-07-31", "1")]


@shared.history
def test_a_credit_on_an_invoice_paid_in_full_lowers_the_next(account):
    account.billed(100, "xo-fl").uses(80, "2024-06").pays(100, "2024-06-10")
    account.close_may()
    account.disputes(40, "2024-06-20", resolved_on="2024-06-25", resolved_for="customer")
    account.close_june_and_july()
    assert account.late_charges() == [("2024-07", "2024-07-31", "0.5")]


@shared.history
def test_the_part_not_conceded_draws_the_charge_and_xo_allows_15_days(account):
    account.billed(100, "xo-fl").pays(50, "2024-06-20")
    account.close_may()
    account.disputes(50, "2024-06-20", resolved_on="2024-07-10", resolved_for="customer", credited=10)
    account.close_june_and_july()
    assert account.lines("credit") == [("2024-07", "2024-05", "-10")]
    assert account.late_charges() == [("2024-07", "2024-07-01", "0.5")]
    assert account.rows("fct_disputes", "pay_by") == [("2024-07-25",)]


@shared.history
def test_a_concession_reverses_the_charges_that_its_amount_drew(account):
    account.billed(100, "xo-fl")
    account.close_may()
    account.close_june_and_july()
    account.disputes(40, "2024-08-10", resolved_on="2024-09-10", resolved_for="customer")
    account.run_on_september_15()
    assert account.late_charges() == [("2024-07", "2024-07-01", "1.25"), ("2024-08", "2024-07-01", "-0.5")]
    with on_another_day(account.company, "2024-09-09") as rows:
        assert rows("fct_invoice_lines", "amount_usd", account) == [("1.25",), ("100",)]


@shared.history
def test_a_dispute_opened_after_the_window_is_flagged(account):
    account.billed(100)
    account.close_may()
    account.disputes(40, "2024-07-02")
    account.close_june_and_july()
    assert account.findings("dispute") == [("dispute_opened_late", "40")]


@shared.history
def test_a_tariff_with_no_terms_has_no_due_date_or_late_charge(account):
    account.billed(100, "x5-ny")
    account.close_may()
    account.close_june_and_july()
    assert account.rows("fct_receivables", "due_date, age_bucket") == [(None, "61-90")]
    assert account.late_charges() == []
    assert account.findings("no_payment") == [("no_payment_terms", None)]
