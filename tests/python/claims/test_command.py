"""`tollbook claim`, and the letters and workbooks that it writes."""

import csv
import dataclasses
import datetime as dt
import shutil

import openpyxl
import pytest
from claims.books import AS_OF, billed_again, claim, dear_bill, invoice, shared
from documents.books import pages_of
from report.reading import AWKWARD
from support.bills import bill, usual_bill, usual_month
from support.company import Company, tollbook

import tollbook as api
from tollbook.documents.claims.content import read_claim
from tollbook.documents.claims.letter import claim_letter, lacking_in_letter
from tollbook.documents.claims.workbook import write_claim_workbook
from tollbook.publish.database import published
from tollbook.workspace import Workspace

pytestmark = pytest.mark.slow
PARTICULARS = {"name": "Ridge Telephone", "address": "1 Main St", "ban": "215-M55-0001", "acna": "RDG", "ocn": "123A"}


def text_of(path):
    return " ".join(" ".join(pages_of(path)).split())


def rows_of(path):
    headings, *rows = openpyxl.load_workbook(path).active.values
    return [dict(zip(headings, row, strict=True)) for row in rows]


@shared.scenario
def test_a_dispute_carries_what_a_claim_form_asks_for(case):
    dear_bill(case)
    case.company.files["inputs/accounts.csv"][-1] |= PARTICULARS
    line = {"invoice_number": invoice(case), "period": "2024-05", "bill_date": "2024-06-05"}
    case.add("billed/bills.csv", **line, service_id="DS1-77", amount=200)
    case.add("claims", claim_id="FORM", period="2024-05", effect="overbilled", amount=245, opened_on="2024-06-10")
    case.run()
    letter, rows = documents(case.company, case.company.folder)
    for wanted in (
        *PARTICULARS.values(),
        "Claim number FORM",
        f"Invoice {invoice(case)}, bill date June 5, 2024, total $361.00",
        "2024-05-01 to 2024-05-31",
        "Circuit: DS1-77",
        "AMOUNT DISPUTED $245.00 AMOUNT WITHHELD $245.00",
        "Calculation: ",
        "9 Elm St, Erie, PA",
        "(your file bills.csv, row ",
        "any taxes and late charges on that amount",
    ):
        assert wanted in letter
    assert "Carrier access services" not in letter
    columns = ("BAN", "Invoice", "Bill date", "Circuit", "Amount disputed", "Amount withheld", "Reason")
    shared = ("215-M55-0001", invoice(case), dt.datetime(2024, 6, 5))
    assert [tuple(map(row.get, columns)) for row in rows] == [
        (*shared, "DS1-77", 200, 200, "No usage or service"),
        (*shared, None, 45, 45, "Wrong rate or mileage"),
    ]


@shared.scenario
def test_an_item_is_named_by_its_title(case):
    dear_bill(case)
    item = {"item": "trunk_port", "account_id": case.name}
    case.company.add("items", **item, description="Dedicated Trunk Port", monthly=100, jurisdiction="intrastate")
    case.company.add("services", **item, service_id=case.name, started_on="2024-04-01")
    line = {"invoice_number": invoice(case), "period": "2024-05", "bill_date": "2024-06-05"}
    case.add("billed/bills.csv", **line, item="trunk_port", service_id=case.name, amount=135)
    claim(case, 80)
    case.run()
    ((name, explanation),) = case.rows("fct_claim_lines", "element_name, explanation", service_id=case.name)
    assert name == "Dedicated Trunk Port"
    assert explanation.startswith(f"Dedicated Trunk Port service {case.name}: ")


def documents(company, folder, copies=1, **changes):
    """The text of the letter and the rows of the workbook, for the claim above with these changes to its head."""
    with published(Workspace(company.folder)) as marts:
        claim = read_claim(marts, "FORM")
    claim = dataclasses.replace(claim, head=claim.head | changes, lines=claim.lines * copies)
    (folder / "letter.pdf").write_bytes(claim_letter(claim))
    write_claim_workbook(claim, folder / "claim.xlsx")
    return text_of(folder / "letter.pdf"), rows_of(folder / "claim.xlsx")


@pytest.fixture
def company(tmp_path_factory):
    return shared.company(tmp_path_factory)


@pytest.mark.parametrize(
    ("role", "effect", "says", "never"),
    [
        ("payer", "overbilled", "We dispute $245.00 of your access charges for May 2024", "back-bill"),
        ("payer", "underbilled", "are $245.00 less than we expected", "back-bill"),
        ("biller", "overbilled", "We will credit $245.00", "dispute"),
        ("biller", "underbilled", "We will bill $245.00", "withh"),
    ],
)
def test_a_letter_is_worded_for_who_sends_it(company, tmp_path, role, effect, says, never):
    letter, rows = documents(company, tmp_path, role=role, effect=effect)
    assert says in letter
    assert never not in f"{letter} {list(rows[0])}".lower()


def test_characters_that_the_font_lacks_are_known(company):
    with published(Workspace(company.folder)) as marts:
        claim = read_claim(marts, "FORM")
    assert lacking_in_letter(claim) == []
    assert lacking_in_letter(dataclasses.replace(claim, head=claim.head | {"name": "Łódź 電話?"})) == ["話", "電"]


@pytest.mark.parametrize("text", AWKWARD)
def test_a_name_stays_text(company, tmp_path, text):
    letter, rows = documents(company, tmp_path, name=text, claim_id=text)
    assert f"TO {text}" in letter
    assert (rows[0]["To"], rows[0]["Claim number"]) == (text, text)


def test_a_long_claim_runs_over_pages_and_loses_no_line(company, tmp_path):
    letter, rows = documents(company, tmp_path, copies=40)
    assert letter.count("Circuit: DS1-77") == 40
    assert len(rows) == 80
    assert "Charges in this claim, continued" in letter
    assert "Total $9,800.00 $9,800.00" in letter


@pytest.fixture(scope="module")
def claimed(tmp_path_factory):
    """RIDGE is $45 under on a rate and $20 over on a duplicate. Another carrier is in the same file."""
    company = Company(tmp_path_factory.mktemp("claimed"), as_of=AS_OF)
    case = company.case("RIDGE")
    usual_month(case)
    usual_bill(case, intrastate=0, invoice_number=invoice(case), bill_date="2024-06-05")
    bill(case, "intrastate", 4500, "0.01", invoice_number=invoice(case), bill_date="2024-06-05")
    billed_again(case)
    dear_bill(company.case("STRANGER"))
    company.write()
    return company, tollbook("claim", "ridge", "2024-05", "-w", company.folder)


def entered(folder):
    with (folder / "inputs/claims.csv").open() as file:
        return [(row["claim_id"], row["effect"], row["amount"], row["cause"]) for row in csv.DictReader(file)]


BOTH = [("CLM-000001", "overbilled", "20.00", ""), ("CLM-000002", "underbilled", "45.00", "")]


def test_it_runs_first_and_makes_a_claim_for_each_effect(claimed):
    company, finished = claimed
    assert finished.returncode == 0, finished.stderr
    assert entered(company.folder) == BOTH
    assert company.rows("fct_claims", "claim_id, account_id, open_usd, opened_on") == [
        ("CLM-000001", "RIDGE", "20", AS_OF),
        ("CLM-000002", "RIDGE", "45", AS_OF),
    ]
    assert "$20.00 of this is past the tariff's deadline" in finished.stdout
    columns = "effect, found_usd, claimed_usd, out_of_time_usd, days_to_recover"
    assert company.rows("fct_recovery", columns) == [
        ("overbilled", "65", "20", "45", None),
        ("underbilled", "45", "45", "0", None),
    ]


def test_its_documents_hold_nothing_of_another_carrier(claimed):
    for claim_id, title in (("CLM-000001", "CREDIT NOTICE"), ("CLM-000002", "BACK-BILL NOTICE")):
        stem = claimed[0].folder / "claims" / claim_id / claim_id
        letter, rows = text_of(stem.with_suffix(".pdf")), rows_of(stem.with_suffix(".xlsx"))
        assert title in letter
        assert len(rows) == 1
        assert "STRANGER" not in f"{letter} {rows}"


@pytest.mark.parametrize("narrower", [(), ("--cause", "rate"), ("--end-office", "ridge")])
def test_repeating_it_claims_nothing_and_says_why(claimed, narrower):
    folder = claimed[0].folder
    finished = tollbook("claim", "RIDGE", "2024-05", *narrower, "-w", folder)
    assert "Nothing new to claim for RIDGE, May 2024" in finished.stdout
    assert "CLM-000002" in finished.stdout
    assert entered(folder) == BOTH


def test_it_writes_a_lost_letter_again_and_leaves_the_others(claimed):
    claims = claimed[0].folder / "claims"
    lost, kept = claims / "CLM-000001/CLM-000001.pdf", claims / "CLM-000002/CLM-000002.pdf"
    content, written_at = lost.read_bytes(), kept.stat().st_mtime_ns
    shutil.rmtree(lost.parent)
    assert api.claim(claims.parent, "RIDGE", "2024-05") == []
    assert (lost.read_bytes(), kept.stat().st_mtime_ns) == (content, written_at)


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ({"account": "RIGDE"}, "Did you mean RIDGE"),
        ({"period": "2024-06"}, "no bill in billed/ for June 2024. It has bills for 2024-05"),
        ({"cause": "unverified"}, "is not a cause"),
        ({"end_office": "NOWHERE"}, "is not an end office"),
    ],
)
def test_a_wrong_scope_is_refused(claimed, arguments, complaint):
    with pytest.raises(api.RefusalError, match=complaint):
        api.claim(claimed[0].folder, **{"account": "RIDGE", "period": "2024-05"} | arguments)


def test_a_wider_claim_takes_only_the_rest_and_never_a_stale_amount(tmp_path):
    company = Company(tmp_path, as_of=AS_OF)
    case = company.case("A")
    dear_bill(case)
    billed_again(case)
    assert len(api.claim(company.write(), "A", "2024-05", cause="duplicate")) == 1
    bill(case, "intrastate", 4500, "-0.004", invoice_number="A-2", bill_date="2024-07-05")
    assert len(api.claim(company.write(), "A", "2024-05")) == 1
    assert entered(tmp_path) == [
        ("CLM-000001", "overbilled", "20.00", "duplicate"),
        ("CLM-000002", "overbilled", "27.00", ""),
    ]
    assert company.rows("fct_claims", "recovered_usd, unmatched_usd") == [("0", "0"), ("0", "0")]
