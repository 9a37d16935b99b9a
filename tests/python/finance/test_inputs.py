"""The finance tables at the gate, and against the ledger of the kept workspace."""

import pytest
from finance.kept import KEPT
from support.company import Company
from support.gate import gate, read

from tollbook.inputs.rules import rules_of
from tollbook.inputs.settings import read_settings
from tollbook.inputs.tables.finance import TABLES
from tollbook.quality.ledger_agreement import check_agreement
from tollbook.store.ledger import Ledger

PAYMENT = {"payment_id": "NEW", "account_id": "ALPHA", "received_on": "2024-07-10", "amount": 5}
FROZEN_PAYMENT = PAYMENT | {"payment_id": "p1", "received_on": "6/20/2024", "amount": "$60"}
DISPUTE = {"dispute_id": "NEW", "invoice_number": "INV-000001", "amount": 5, "opened_on": "2024-06-10"}
BALANCE = {"invoice_number": "OLD-2", "account_id": "ALPHA", "bill_date": "2024-04-01", "amount": 5}


@pytest.fixture
def company(tmp_path):
    company = Company(tmp_path)
    company.case("ALPHA").under("x5-pa")
    return company


def test_every_rule_of_the_finance_tables_can_fail(company):
    company.add("payments", **PAYMENT | {"amount": -5, "reverses": "X"})
    company.add("payments", **PAYMENT | {"kind": "deposit", "invoice_number": "X"})
    company.add("disputes", **DISPUTE | {"amount": 0, "resolved_on": "2024-06-09", "credited": -1})
    company.add("disputes", **DISPUTE | {"resolved_on": "2024-06-11", "resolved_for": "customer", "credited": 6})
    for _ in range(2):
        company.add("opening_balances", **BALANCE | {"due_date": "2024-03-31"})
        company.add("ledger_accounts", role="cash", ledger_account="1")
    problems, failed = gate(company.write())
    assert failed == {f"{table.name}.{rule.name}" for table in TABLES for rule in rules_of(table)}
    assert "inputs/disputes.csv, row 3, column credited: 6.00 is more than the 5.00" in "".join(map(str, problems))


def test_an_invoice_prefix_must_be_safe_in_a_file_name_and_a_spreadsheet(company):
    company.settings["invoice_prefix"] = "../"
    assert "invoice_prefix" in str(read_settings(company.write()).problems[0])


def disagreements(company):
    return [str(problem) for problem in check_agreement(read(company.write()), Ledger.open(KEPT / "store"))]


@pytest.mark.parametrize(
    ("table", "row", "complaint"),
    [
        ("payments", FROZEN_PAYMENT | {"amount": 61}, "amount: The close of 2024-06 froze 'P1' with amount '60.00'"),
        ("payments", FROZEN_PAYMENT | {"invoice_number": "INV-000001"}, "with invoice_number blank"),
        ("payments", PAYMENT | {"account_id": "ALPHAS"}, "account_id: 'ALPHAS' is not known. Did you mean ALPHA?"),
        ("payments", PAYMENT | {"invoice_number": "INV-9"}, "invoice_number: 'INV-9' is not a closed invoice"),
        ("payments", PAYMENT | {"invoice_number": "INV-000002"}, "is an invoice of 'BETA'"),
        ("payments", PAYMENT | {"kind": "refund", "reverses": "P9"}, "reverses: 'P9' is no payment"),
        ("payments", PAYMENT | {"kind": "refund", "reverses": "P1", "amount": 61}, "more than the 60.00"),
        ("payments", PAYMENT | {"kind": "refund", "reverses": "P1", "received_on": "2024-06-19"}, "before 2024-06-20"),
        ("disputes", DISPUTE | {"invoice_number": "INV-9"}, "is not a closed invoice"),
        ("disputes", DISPUTE | {"invoice_number": "INV-000002", "amount": "40.01"}, "come to 50.01, and it is for 50"),
        ("disputes", DISPUTE | {"dispute_id": "D1"}, "The close of 2024-06 froze 'D1'"),
        ("opening_balances", BALANCE | {"invoice_number": "inv-000001"}, "an invoice that Tollbook issued"),
        ("opening_balances", BALANCE | {"invoice_number": "OLD-1"}, "The close of 2024-05 froze 'OLD-1'"),
    ],
)
def test_a_row_that_disagrees_with_the_ledger_is_refused(table, row, complaint, company):
    company.add(table, **row)
    first = disagreements(company)[0]
    assert first.startswith(f"inputs/{table}.csv, row 2, column ")
    assert complaint in first


def test_a_frozen_row_may_be_spelled_otherwise_and_a_former_account_may_pay(company):
    company.add("payments", **FROZEN_PAYMENT | {"account_id": "alpha"})
    company.add("payments", **PAYMENT | {"account_id": "beta", "invoice_number": "inv-000002"})
    assert disagreements(company) == []


def test_first_period_cannot_move_after_the_first_close(company):
    company.settings["first_period"] = "2024-04"
    assert disagreements(company) == [
        "tollbook.yml: first_period: billing started with the close of 2024-05. Set it to 2024-05."
    ]
