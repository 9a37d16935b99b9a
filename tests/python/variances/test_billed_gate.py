"""What the input gate makes of billed/."""

import pytest
from support.bills import bill
from support.company import Company
from support.gate import gate

from tollbook.inputs.rules import rules_of
from tollbook.inputs.tables.billed import TABLES

WRONG = {
    **{f"usage_has_{name}": {name: ""} for name in ("end_office", "direction", "jurisdiction", "quantity", "rate")},
    "kind_fits_line": {"kind": "recurring"},
    "line_is_in_range": {"quantity": "100000000000", "rate": "10"},
    "miles_in_range": {"miles": "-1"},
    "piu_in_range": {"piu": "101"},
    "pvu_in_range": {"pvu": "-1"},
    "line_has_account": {"account_id": "", "ban": ""},
    "line_has_dates": {"usage_from": "2024-05-01", "usage_thru": ""},
    "usage_thru_not_before_usage_from": {"usage_from": "2024-05-02", "usage_thru": "2024-05-01"},
}


@pytest.fixture
def case(tmp_path):
    return Company(tmp_path).case("A").under("x5-pa")


@pytest.mark.parametrize("rule", [rule.name for rule in rules_of(TABLES[0])])
def test_a_wrong_line_is_refused_with_its_place(case, rule):
    bill(case, "intrastate", 100)
    bill(case, "intrastate", 100).update(WRONG[rule])
    (problem,), failed = gate(case.company.write())
    assert (problem.file, problem.row, failed) == ("billed/bills.csv", 3, {f"billed.{rule}"})
    assert problem.column in WRONG[rule]


def test_unknown_names_and_lines_with_only_an_item_pass(case):
    bill(case, "intrastate", 100, account_id="nobody", end_office="nowhere", period="May 2024", amount="($1,234.50)")
    case.add("billed/other.csv", invoice_number="7", period="2024-05", item="no such item", amount="5")
    assert gate(case.company.write()) == ([], set())
