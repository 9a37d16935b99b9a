"""Closed invoices beside outside bills, the tolerance settings, and the audits."""

import datetime as dt
import shutil
from decimal import Decimal

import pytest
from support.bills import causes, usual_bill, usual_month
from support.company import Company

from tollbook.closing.close import CloseOptions, close_periods
from tollbook.quality.audit import audit_outputs
from tollbook.quality.audits.variances import AUDITS
from tollbook.quality.validator import Validator
from tollbook.sql import connect
from tollbook.workspace import Workspace

pytestmark = pytest.mark.slow
APRIL, MAY, JUNE = (dt.date(2024, month, 1) for month in (4, 5, 6))
TAMPERED = {
    "causes_add_up_to_the_bills": "update inputs.billed set amount = amount + 0.01",
    "causes_add_up_to_each_comparison": "update fct_variances set amount_usd = amount_usd + 0.01",
    "only_small_differences_go_unexplained": "update fct_bill_comparisons set tolerance_usd = 0",
}
# The minutes, the amount added to the last line, and what is reported with tolerances of $2 and 1%.
TOLERATED = {
    "AT_DOLLARS": (10_000, "2.00", []),
    "OVER_DOLLARS": (10_000, "2.01", [("arithmetic", "2.01")]),
    "AT_PERCENT": (40_000, "4.64", []),
    "OVER_PERCENT": (40_000, "4.65", [("arithmetic", "4.65")]),
}


@pytest.fixture(scope="module")
def company(tmp_path_factory):
    settings = {"tolerance_usd": 2, "tolerance_pct": "1%", "usage_only": "yes", "high_severity_usd": 4}
    company = Company(tmp_path_factory.mktemp("books"), variances=settings)
    for name, (minutes, error, _) in TOLERATED.items():
        case = company.case(name)
        usual_month(case, minutes=minutes)
        line = usual_bill(case, minutes * 40 // 100, minutes * 15 // 100, minutes * 45 // 100)
        line["amount"] += Decimal(error)
    circuit = company.case("CIRCUIT").under("peerless-pa")
    circuit.add("services", service_id="S", item="ds1_entrance", started_on="2024-01-01")
    close_periods(company.write(), {MAY: None}, dt.date(2024, 6, 5))
    return company


@pytest.mark.parametrize("name", TOLERATED)
def test_a_cause_must_pass_both_tolerances(company, name):
    assert causes(company.case(name)) == TOLERATED[name][2]


def test_severity_follows_the_setting(company):
    assert company.rows("fct_findings", "amount_usd, severity", rule="variance_arithmetic") == [
        ("2.01", "medium"),
        ("4.65", "high"),
    ]


def test_a_bill_of_usage_only_need_not_carry_circuits(company):
    summary = company.case("CIRCUIT").rows("fct_variance_summary", "bill_source, expected_usd, billed_usd")
    assert summary == [("closed", "200", "200")]


def test_each_source_is_compared_apart_and_a_period_counts_once(company):
    summary = company.case("OVER_DOLLARS").rows("fct_variance_summary", "bill_source, is_counted, billed_usd")
    assert summary == [("billed", True, "118.01"), ("closed", False, "116")]
    # 2 × 116 + 2 × 464, and the four errors.
    assert company.rows("fct_monthly_kpis", "bill_source, billed_usd", period=MAY) == [("billed", "1173.3")]


@pytest.mark.parametrize("name", [audit.name for audit in AUDITS])
def test_an_audit_fails_on_a_wrong_figure(company, tmp_path, name):
    with connect(shutil.copyfile(Workspace(company.folder).warehouse, tmp_path / "tollbook.duckdb")) as warehouse:
        warehouse.execute(TAMPERED[name])
        validator = Validator(tmp_path / "site")
        audit_outputs(warehouse, validator)
    assert name in [result.check_name for result in validator.results if not result.passed]


def test_a_closed_invoice_differs_until_it_is_adjusted(tmp_path):
    company = Company(tmp_path)
    late, repriced = company.case("LATE"), company.case("REPRICED")
    usual_month(late)
    usual_month(repriced)
    # April closes with no invoice at all.
    released = company.case("RELEASED").under("x5-ny")
    released.call(6000, on="2024-04-10")
    close_periods(company.write(), {APRIL: None, MAY: None}, dt.date(2024, 6, 5), CloseOptions(allow_held=True))

    released.rate("intrastate", "0.5")
    late.call(60_000, "terminating", far="", file="late")
    repriced.rate("intrastate", "0.018", "2024-05-01", element="composite")
    company.run("2024-06-20")
    assert company.rows("fct_variances", "account_id, bill_source, cause, amount_usd, act_by") == [
        ("LATE", "closed", "volume", "-11.6", "2026-05-31"),
        ("RELEASED", "closed", "not_billed", "-50", None),
        ("REPRICED", "closed", "rate", "9", "2024-07-05"),
    ]

    close_periods(company.write(), {JUNE: None}, dt.date(2024, 7, 5))
    assert company.rows("fct_variances") == []
    assert company.rows("fct_monthly_kpis", "bill_source, billed_usd", period=MAY) == [("closed", "234.6")]
