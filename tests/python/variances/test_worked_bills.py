"""The workspaces of tests/cases/bills and tests/cases/bureau, from their files as they are."""

import csv
import shutil
from decimal import Decimal

import pytest
from support.company import Company, tollbook
from support.shared_files import REPOSITORY

pytestmark = pytest.mark.slow
CASES = REPOSITORY / "tests/cases"
RIGHT = {
    "cycle-16-to-15": [],
    "backbill-at-rate-difference": [],
    "lump-sum-credit": [],
    "payer-without-calls": [("rate", "ls", "40"), ("unverified", None, "200")],
}


def run(folder):
    finished = tollbook("run", "-w", folder)
    assert finished.returncode == 0, finished.stderr
    return Company(folder)


@pytest.mark.parametrize("name", RIGHT)
def test_a_small_bill_has_its_variances(name, tmp_path):
    company = run(shutil.copytree(CASES / "bills" / name, tmp_path / name))
    assert company.rows("fct_variances", "cause, element, amount_usd") == RIGHT[name]
    assert company.rows("fct_bill_comparisons") != []


def test_the_bureaus_exports_have_their_five_errors_and_no_other(tmp_path):
    folder = shutil.copytree(CASES / "bureau", tmp_path / "bureau")
    answers = {
        "Tandem Sw Termination": "tandem_termination",
        "Tandem Sw Facility": "tandem_facility",
        "800 DB Query Basic": "toll_free_query",
    }
    flags = [f"--value=element:{theirs}={ours}" for theirs, ours in answers.items()]
    assert tollbook("inspect", "billed/InvDetail_20260820.csv", "--write", *flags, cwd=folder).returncode == 0
    found = run(folder).query(
        """select account_id, end_office, cast(period as varchar) as period,
            case when element = 'tandem_facility' then 'miles' else cause end as error,
            sum(amount_usd) as amount_usd, string_agg(explanation) as explanations
        from fct_variances group by all order by all"""
    )
    with (folder / "expected_errors.csv").open() as file:
        planted = list(csv.DictReader(file))
    key = ("account_id", "end_office", "period", "error")
    assert [[row[name] for name in key] for row in found] == [[row[name] for name in key] for row in planted]
    for ours, theirs in zip(found, planted, strict=True):
        assert abs(ours["amount_usd"] - Decimal(theirs["amount_usd"])) <= Decimal("0.1")
    assert "Local Switching was billed at $0.0135; the tariff says $0.0315" in found[1]["explanations"]
    assert "24 miles, not 14" in found[2]["explanations"]
    assert "The shortfall matches the calls of" in found[3]["explanations"]
