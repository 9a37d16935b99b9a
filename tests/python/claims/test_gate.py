"""Claims, a payer's inputs, and rows that name an outside invoice, at the gate."""

import pytest
from claims.books import claim, dear_bill, pay
from finance.kept import KEPT
from support.company import Company, tollbook
from support.gate import gate, read

from tollbook.inputs.rules import rules_of
from tollbook.inputs.settings import read_settings
from tollbook.inputs.tables.claims import CLAIMS
from tollbook.quality.ledger_agreement import check_agreement
from tollbook.store.ledger import Ledger
from tollbook.workspace import Workspace

DISPUTE = {"dispute_id": "D", "invoice_number": "A-1", "amount": 5, "opened_on": "2024-06-10"}


@pytest.fixture
def case(tmp_path):
    case = Company(tmp_path).case("A")
    dear_bill(case)
    return case


def disagreements(case, store=None):
    workspace = case.company.write()
    return " ".join(map(str, check_agreement(read(workspace), Ledger.open(store or workspace.store))))


def test_every_rule_of_the_claims_can_fail(case):
    claim_id = claim(case, -5, agreed=-1, recovered=-1, closed_on="2024-06-09", account_id="B")
    for _ in range(2):
        claim(case, 5, reference="R-1")
    case.company.files["inputs/claims.csv"][-1]["claim_id"] = claim_id.lower()
    problems, failed = gate(case.company.write())
    assert failed == {f"claims.{rule.name}" for rule in rules_of(CLAIMS)}
    assert "row 4, column reference: Row 3 claims the same dollars under 'R-1'" in " ".join(map(str, problems))


def test_no_more_is_recovered_than_was_claimed(case):
    claim(case, 31, recovered=310)
    problems, failed = gate(case.company.write())
    assert failed == {"claims.recovered_is_claimed"}
    assert "is more than the 31" in str(problems[0])


def test_a_dispute_of_an_outside_invoice_is_at_most_its_total(case):
    row = case.company.add("disputes", **DISPUTE | {"amount": 161})
    assert disagreements(case) == ""
    row["amount"] = "161.01"
    assert "come to 161.01, and it is for 161.00" in disagreements(case)


def test_a_number_that_two_carriers_use_is_clear_only_in_a_payment(case):
    other = case.company.case("B")
    dear_bill(other, invoice_number="A-1")
    pay(other, 5, invoice_number="A-1")
    assert disagreements(case) == ""
    case.company.add("disputes", **DISPUTE)
    assert "'A' and 'B' each have an invoice 'A-1'" in disagreements(case)


def test_a_payment_names_an_invoice_of_its_own_account(case):
    pay(case.company.case("B").under("x5-pa"), 5, invoice_number="A-1")
    pay(case, 5, kind="deposit_applied")
    assert "row 2, column invoice_number: 'A-1' is an invoice of 'A'" in disagreements(case)
    assert "row 3, column kind: A deposit pays only invoices in Tollbook's ledger" in disagreements(case)


def test_a_payer_has_no_ledger_and_names_what_it_pays(case):
    case.company.settings["role"] = "payer"
    pay(case, 5, invoice_number="")
    pay(case, 5, invoice_number="A-9")
    pay(case, 3, invoice_number="", kind="refund")
    case.add("opening_balances", invoice_number="OLD", bill_date="2024-04-01", amount=5)
    found = disagreements(case, KEPT / "store")
    assert "role: this workspace has issued invoices" in found
    assert "row 4, column invoice_number: No payment has this amount" in found
    assert "A payer has no receivables" in found
    assert "row 2, column invoice_number: A payer's payment names the invoice" in found
    assert "'A-9' is on no bill in billed/. Correct it, or add that bill." in found


def test_init_writes_a_payers_workspace(tmp_path):
    assert "the bills in billed/" in tollbook("init", tmp_path, "--role", "payer").stdout
    settings = read_settings(Workspace(tmp_path))
    assert (settings.values["role"], settings.problems) == ("payer", [])
