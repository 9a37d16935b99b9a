"""Deposits, advances, opening balances and the books."""

import pytest
from finance.timeline import shared
from support.remade import Remade

from tollbook.project import PROJECT
from tollbook.quality.audits.finance import AUDITS
from tollbook.sql import connect

CIRCUIT = {"item": "ds1_entrance", "started_on": "2024-01-01", "price": 300}


@shared.history
def test_an_advance_is_held_until_the_first_bill(account):
    account.billed(100, "xchange-md", month="2024-06").pays(30, "2024-05-02", kind="advance")
    account.close_may()
    assert account.balances(period="2024-05-01") == {"cash": "30", "advances": "-30"}
    account.close_june_and_july()
    assert account.rows("fct_invoices", "payments_usd, amount_due_usd", period="2024-06-01") == [("30", "70")]
    assert account.unpaid() == {"2024-06": "70"}
    assert account.balances() == {"cash": "30", "receivables": "70", "usage_revenue": "-100"}


@shared.history
def test_an_advance_pays_the_next_bill_and_not_an_older_one(account):
    account.billed(100, "xchange-md").uses(50, "2024-06").pays(30, "2024-06-10", kind="advance")
    account.close_may()
    assert account.unpaid() == {"2024-05": "100"}
    account.close_june_and_july()
    assert account.unpaid() == {"2024-05": "100", "2024-06": "20"}


@shared.history
def test_a_deposit_pays_nothing_until_it_is_applied(account):
    deposit = account.billed(100, "xo-fl").pays(200, "2024-05-02", kind="deposit")
    account.close_may()
    assert account.unpaid() == {"2024-05": "100"}
    assert account.findings("deposit") == []
    account.pays(100, "2024-06-20", kind="deposit_applied")
    account.pays(70, "2024-06-21", kind="refund", reverses=deposit["payment_id"].lower())
    account.close_june_and_july()
    assert account.balances() == {"cash": "130", "deposits": "-30", "usage_revenue": "-100"}
    assert account.lines("credit") == []


@shared.history
def test_a_refund_comes_out_of_the_deposit_where_nothing_was_overpaid(account):
    account.billed(100, "xo-fl").pays(250, "2024-05-02", kind="deposit")
    account.pays(100, "2024-06-10")
    account.pays(50, "2024-06-20", kind="refund")
    account.close_may()
    account.close_june_and_july()
    assert account.balances() == {"cash": "300", "deposits": "-200", "usage_revenue": "-100"}


@shared.history
def test_a_refunded_deposit_is_not_taken_for_a_later_payment_of_its_amount(account):
    account.billed(100, "xo-fl").pays(100, "2024-05-02", kind="deposit")
    account.pays(100, "2024-06-10")
    account.pays(100, "2024-06-20", kind="refund")
    account.close_may()
    account.close_june_and_july()
    assert account.balances() == {"cash": "100", "usage_revenue": "-100"}


@shared.history
def test_a_refund_of_an_overpayment_leaves_the_deposit_alone(account):
    account.billed(100, "xo-fl").uses(80, "2024-06").pays(200, "2024-05-02", kind="deposit")
    account.pays(150, "2024-06-10")
    account.pays(50, "2024-07-05", kind="refund")
    account.pays(80, "2024-07-20")
    account.close_may()
    account.close_june_and_july()
    assert account.balances() == {"cash": "380", "deposits": "-200", "usage_revenue": "-180"}


@shared.history
def test_a_peerless_deposit_earns_interest_by_the_day(account):
    account.billed(100, "peerless-pa").pays(300, "2024-05-02", kind="deposit")
    account.pays(300, "2024-07-11", kind="refund")
    account.close_may()
    account.close_june_and_july()
    account.run_on_september_15()
    # 7.3% a year on $300 is 6 cents a day: 30 days, 30 days and 10 days.
    assert account.lines("credit", "period, amount_usd") == [
        ("2024-05", "-1.8"),
        ("2024-06", "-1.8"),
        ("2024-07", "-0.6"),
    ]


@shared.history
def test_a_deposit_above_two_months_is_flagged_under_xo(account):
    account.billed(100, "xo-fl").pays("200.01", "2024-05-02", kind="deposit")
    account.close_may()
    assert account.findings("deposit") == [("deposit_over_limit", "0.01")]
    account.pays(250, "2024-06-02", kind="deposit_applied")
    account.close_june_and_july()
    assert account.findings("deposit") == [("deposit_overdrawn", "49.99")]


@shared.history
def test_x5_takes_neither_deposits_nor_advances(account):
    account.billed(100).pays(10, "2024-05-02", kind="deposit")
    account.pays(20, "2024-05-02", kind="advance")
    account.close_may()
    assert account.findings(("deposit", "advance")) == [("advance_not_allowed", "20"), ("deposit_not_allowed", "10")]


@shared.history
def test_an_opening_balance_is_paid_first_and_draws_no_late_charge(account):
    balance = account.billed(100).add("opening_balances", invoice_number="OLD-7", bill_date="2024-04-01", amount=80)
    account.close_may()
    assert account.rows("fct_invoices", "previous_balance_usd, amount_due_usd", status="closed") == [("80", "180")]
    account.drop("opening_balances", balance)
    account.pays(100, "2024-06-20", invoice_number=account.invoice())
    account.pays(30, "2024-06-20")
    account.close_june_and_july()
    assert account.rows("fct_receivables", "open_usd, age_bucket", invoice_number="OLD-7") == [("50", "over 90")]
    assert account.late_charges() == []


@shared.history
def test_usage_of_an_ended_unclosed_month_is_accrued(account):
    account.billed(100, month="2024-08").uses(5, "2024-09")
    account.close_may()
    account.close_june_and_july()
    account.run_on_september_15()
    assert account.balances(period="2024-08-01") == {"accrued_revenue": "100", "usage_revenue": "-100"}
    assert account.balances(period="2024-09-01") == {}


@shared.history
def test_a_charge_billed_in_advance_is_deferred_to_its_month(account):
    account.under("xo-fl").add("services", service_id=account.name, **CIRCUIT)
    account.close_may()
    assert account.balances(period="2024-05-01") == {"receivables": "300", "deferred_revenue": "-300"}
    account.close_june_and_july()
    account.run_on_september_15()
    earned = {"recurring_revenue": "-300"}
    assert account.balances(period="2024-06-01") == {"receivables": "300", **earned}
    # August was billed in July. September is on an open invoice, and has not ended.
    assert account.balances(period="2024-08-01") == {"deferred_revenue": "300", **earned}
    assert account.balances(period="2024-09-01") == {}


@shared.history
def test_a_disconnection_entered_late_is_adjusted_with_its_tax(account):
    service = account.under("xo-fl").add("services", service_id=account.name, **CIRCUIT)
    account.add("taxes", tax="Surcharge", percent=10)
    account.close_may()
    service["ended_on"] = "2024-05-20"
    account.close_june_and_july()
    # June's $300 goes, and ten of May's thirty days are credited.
    assert account.lines("adjustment", "charge_type, service_period, amount_usd")[:2] == [
        ("credit", "2024-05", "-100"),
        ("recurring", "2024-06", "-300"),
    ]
    assert account.balances()["taxes_payable"] == "10"
    assert account.rows("fct_adjustments") == []


@shared.history
def test_a_term_service_lifts_the_limit_on_a_deposit(account):
    account.under("xo-fl").add("services", service_id=account.name, term_months=36, **CIRCUIT)
    account.pays(5000, "2024-05-02", kind="deposit")
    account.close_may()
    assert account.findings("deposit") == []


@shared.history
def test_the_chart_of_accounts_can_be_remapped(account):
    account.billed(100).company.add("ledger_accounts", role="Usage revenue", ledger_account="5082-000")
    account.close_may()
    assert account.rows("fct_journal_entries", "ledger_account, debit_usd, credit_usd") == [
        ("1200 Accounts receivable", "100", "0"),
        ("5082-000", "0", "100"),
    ]


@pytest.fixture
def warehouse(tmp_path_factory):
    with connect(shared.company(tmp_path_factory).folder / ".tollbook/warehouse/tollbook.duckdb") as connection:
        yield connection


def test_a_deposit_that_must_earn_interest_needs_a_rate(warehouse):
    warehouse.execute("begin; update inputs.settings set deposit_interest_pct = null")
    warehouse.execute("update intermediate.int_payments_applied set deposit_usd = 0 where kind = 'refund'")
    findings = Remade(warehouse, {"int_control_deposits"}).ref("int_control_deposits")
    assert warehouse.execute(f"select count(*) from {findings} where rule like '%rate_missing'").fetchall() == [(1,)]


def test_a_draft_in_a_closed_period_fails_its_invariant(warehouse):
    test = (PROJECT / "tests/invariants/closed_periods_have_no_drafts.sql").read_text()
    query = test.replace("{{ ref('int_", "intermediate.int_").replace("{{ ref('", "").replace("') }}", "")
    warehouse.execute("begin; update fct_invoices set status = 'draft' where invoice_sequence = 1")
    assert len(warehouse.execute(query).fetchall()) == 1


DAMAGE = {
    "journal_balances": "update fct_journal_entries set debit_usd = debit_usd + 0.01 where role = 'cash'",
    "receivables_equal_aging": "update fct_receivables set open_usd = open_usd + 0.01",
    "balances_roll_forward": "update fct_roll_forward set paid_usd = paid_usd + 0.01",
    "closing_equals_aging": "update fct_roll_forward set closing_usd = closing_usd + 0.01",
    "face_page_adds_up": "update fct_invoices set amount_due_usd = amount_due_usd + 0.01",
    "numbers_have_no_gaps": "delete from fct_invoices where invoice_sequence = 2",
}


@pytest.mark.parametrize("audit", AUDITS, ids=lambda audit: audit.name)
def test_each_audit_notices_a_cent_or_a_gap(audit, tmp_path_factory, tmp_path):
    copy = tmp_path / "marts.duckdb"
    copy.write_bytes((shared.company(tmp_path_factory).folder / "out/tollbook.duckdb").read_bytes())
    with connect(copy) as connection:
        assert {difference for _, difference in audit.differences(connection)} == {0}
        connection.execute(DAMAGE[audit.name])
        assert {difference for _, difference in audit.differences(connection)} != {0}
