"""The files of two real runs. Between them May is closed, out/ is deleted, and much changes."""

import shutil
from decimal import Decimal

import pytest
from documents.books import contents_of, pages_of, rows_of
from support.company import Company
from support.histories import Account, close

MAY, JUNE = "2024-05_IXC_INV-000001", "2024-06_IXC_DRAFT"


pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def company(tmp_path_factory):
    company = Company(tmp_path_factory.mktemp("documents"), remittance_address="PO Box 1\nErie, PA 16501")
    company.invoices = company.folder / "out/invoices"
    account = Account(company, "IXC").billed(1000, "peerless-pa", name="Łączność Długa", address="2 Main Street")
    account.add("services", service_id="DS1-1", item="ds1_entrance", started_on="2024-05-01")
    account.add("taxes", tax="Receipts tax", percent=5, applies_to="usage")
    close(company, {"2024-05": "2024-06-01"}, allow_held=True)
    company.at_the_close = contents_of(company.invoices)

    shutil.rmtree(company.folder / "out")
    company.settings.update(company="Renamed Telephone", remittance_address="PO Box 2")
    company.files["inputs/accounts.csv"][0].update(name="Renamed Carrier", address="3 Other Street")
    account.uses(40, "2024-05").uses(500, "2024-06").pays(975, "2024-06-20")
    company.run("2024-07-15")
    return company


def test_a_closed_invoice_is_the_same_bytes_whatever_changes_afterwards(company):
    now = contents_of(company.invoices)
    for name in (f"{MAY}.pdf", f"{MAY}.csv"):
        assert now[name] == company.at_the_close[name]


def test_a_closed_invoice_shows_what_was_billed(company):
    # Usage of 1,000 and 5% on it, May and June of a DS1 at 200, and 525 to install it.
    face, detail = pages_of(company.invoices / f"{MAY}.pdf")
    assert "BILL TO Łączność Długa 2 Main Street" in face
    assert "AMOUNT DUE $1,975.00 DUE DATE July 1, 2024" in face
    assert "REMIT TO Example Telephone PO Box 1 Erie, PA 16501" in face
    assert "1,000 $1.00 $1,000.00" in detail
    assert "Total monthly charges $400.00" in detail
    assert "$1,000.00 5% $50.00" in detail


def test_the_next_draft_carries_the_payment_the_late_call_and_the_late_charge(company):
    # 40 late minutes and their tax; 1.5% of the 1,000 unpaid; 500 minutes, their tax and July of the DS1.
    face, detail = pages_of(company.invoices / f"{JUNE}.pdf")
    assert (
        "Previous balance $1,975.00 Payments received -$975.00 Balance brought forward $1,000.00 Adjustments $42.00 "
        "Late charges $15.00 Current charges $725.00 Total of this invoice $782.00 Amount due $1,782.00"
    ) in face
    assert "Total for May 2024 $42.00" in detail
    assert "Total late charges $15.00" in detail


def test_every_invoice_has_a_pdf_and_a_csv_of_its_lines(company):
    tables = sorted(company.invoices.glob("*.csv"))
    assert [path.stem for path in tables] == [MAY, JUNE, "2024-07_IXC_DRAFT"]
    assert [path.stem for path in sorted(company.invoices.glob("*.pdf"))] == [path.stem for path in tables]
    written = [
        (row["period"], row["description"], Decimal(row["amount_usd"])) for path in tables for row in rows_of(path)
    ]
    lines = company.query(
        "select period::varchar, description, amount_usd from fct_invoice_lines order by period, line_number"
    )
    assert written == [tuple(line.values()) for line in lines]
