"""What an invoice's pages and its CSV say."""

import re

import pytest
from documents.books import DRAFT, usage
from pypdf import PdfReader


def charge(kind, amount, description="A charge", **columns):
    return {"kind": kind, "description": description, "amount_usd": amount} | columns


def test_the_face_leads_from_the_previous_balance_to_the_amount_due(books):
    lines = [usage(), charge("adjustment", "-2", corrects_period="2024-04-01"), charge("late_charge", "4.50")]
    amounts = {"previous_balance": 1300, "payments": 900, "written_off": 100, "adjustments": -2, "late_charges": "4.5"}
    amounts |= {"current_charges": "12.5", "amount_due": 315, "deposit_held": 2000}
    face = books.invoice(lines=lines, **{f"{name}_usd": amount for name, amount in amounts.items()}).pages()[0]
    assert (
        "Previous balance $1,300.00 Payments received -$900.00 Written off -$100.00 Balance brought forward $300.00 "
        "Adjustments -$2.00 Late charges $4.50 Current charges $12.50 Total of this invoice $15.00 Amount due $315.00"
    ) in face
    assert "DUE DATE July 1, 2024" in face
    assert "deposit of $2,000.00" in face


def test_current_charges_are_split_by_jurisdiction_without_adjustments_or_dispute_credits(books):
    lines = [
        usage(),
        usage("OTHER"),
        usage(jurisdiction="voip", amount_usd="3"),
        charge("recurring", "200", jurisdiction="interstate"),
        charge("tax", "1.25"),
        charge("credit", "-7", charge_type="dispute_credit"),
        charge("adjustment", "9", jurisdiction="intrastate", corrects_period="2024-04-01"),
    ]
    face, detail = books.invoice(lines=lines).pages()
    assert (
        "Jurisdiction Usage Monthly Taxes Total Interstate $0.00 $200.00 $0.00 $200.00 "
        "Intrastate $25.00 $0.00 $0.00 $25.00 VoIP $3.00 $0.00 $0.00 $3.00 "
        "Not by jurisdiction $0.00 $0.00 $1.25 $1.25 Current charges $28.00 $200.00 $1.25 $229.25"
    ) in face
    for total in ("usage (3,000 minutes) $28.00", "other charges and credits $201.25", "adjustments $2.00"):
        assert f"Total {total}" in detail
    assert "Total of this invoice $231.25" in detail


def test_an_end_office_totals_its_minutes_apart_from_its_queries(books):
    detail = books.invoice(lines=[usage(), usage(unit="toll_free_query", quantity=70, amount_usd="0.30")]).pages()[1]
    assert "Total for ERIEPAXE (1,000 minutes) $12.80" in detail


def test_rates_and_factors_keep_every_digit(books):
    line = usage(rate="0.00123456789012", quantity="123456789012.25", piu_pct="33.33", pvu_pct="46.123456")
    books.invoice(lines=[line, charge("one_time", "1", quantity=8, rate="0.12500001")])
    detail = books.pages()[1]
    assert "33.33% 46.123456% 123,456,789,012.25 $0.00123456789012 $12.50" in detail
    assert "8 $0.12500001 $1.00" in detail
    assert [row["rate"] for row in books.rows()] == ["0.00123456789012", "0.12500001"]


def test_a_credit_balance_asks_for_no_payment(books):
    face = books.invoice(payments_usd=100, amount_due_usd="-87.50").pages()[0]
    assert "CREDIT BALANCE $87.50 No payment is due." in face
    assert "Amount due -$87.50" in face
    assert "Amount enclosed" not in face


def test_a_due_date_is_not_made_up(books):
    assert "DUE DATE None stated in the tariff" in books.invoice(due_date=None).pages()[0]


@pytest.mark.parametrize(("repeats", "ending"), [(True, ", and again every 30 days."), (False, ".")])
def test_the_terms_are_the_invoices_own(books, repeats, ending):
    face = books.invoice(late_charge_pct="1.5", late_charge_repeats=repeats, dispute_by="2024-08-30").pages()[0]
    assert f"1.5% applies to what is unpaid after the due date{ending} To dispute" in face
    assert "by August 30, 2024" in face


def test_a_draft_is_marked_in_its_name_on_every_page_and_on_every_row(books):
    books.invoice(lines=[usage()] * 120, **DRAFT)
    assert books.pdf().name == "2024-05_IXC_DRAFT.pdf"
    assert all("DRAFT, not for payment" in page for page in books.pages())
    assert {(row["status"], row["invoice_number"]) for row in books.rows()} == {("draft", "")}


def test_a_closed_invoice_nowhere_says_draft(books):
    assert "draft" not in " ".join(books.invoice().pages()).lower()


def test_hundreds_of_lines_each_appear_once_under_repeated_headings_on_numbered_pages(books):
    pages = books.invoice(lines=[usage(f"EO{n // 90}", quantity=f"{n}.25") for n in range(400)]).pages()
    assert re.findall(r"(\d+)\.25 \$0\.0125", " ".join(pages)) == [str(n) for n in range(400)]
    assert all(f"Page {n} of {len(pages)}" in page for n, page in enumerate(pages, 1))
    assert all("Quantity Rate Amount End office EO" in page for page in pages if "$0.0125" in page)
    assert "End office EO0, continued" in pages[2]


@pytest.mark.parametrize(
    "name", ["Téléphonie Muñoz & Søn", "Łączność Świętokrzyska", "Přenosy Žďár", "Viễn thông Đà Nẵng", "Связь Ελλάς"]
)
def test_accented_names_are_drawn_as_written(books, name):
    face = books.invoice(bill_to_name=name, company_name=name, bill_to_address=f"1 {name}").pages()[0]
    assert f"BILL TO {name} 1 {name}" in face
    assert f"REMIT TO {name}" in face


@pytest.mark.parametrize(
    ("written", "drawn"),
    [
        ("Vie\u0302\u0303n", "Viễn"),
        ("東京 Tel 📞", "?? Tel ?"),
        ("\uff21\uff22", "AB"),
        ("A\tB\x07C\u200bD\u202e", "A B CD"),
    ],
)
def test_a_character_that_the_font_lacks_has_a_stand_in_and_stays_in_the_csv(books, written, drawn):
    books.invoice(bill_to_name=written, lines=[charge("one_time", "1", written)])
    assert f"BILL TO {drawn} Invoice number" in books.pages()[0]
    assert books.rows()[0]["description"] == written


def test_more_letters_than_one_font_subset_holds_are_all_drawn(books):
    letters = "".join(map(chr, [*range(0xC0, 0x12C), *range(0x410, 0x450), *range(0x1EA0, 0x1EFA)]))
    assert letters in books.invoice(lines=[charge("one_time", "1", letters)]).pages()[1].replace(" ", "")


def test_markup_stays_text(books):
    text = r"<b>A&B</b> ) Tj ET \ ( {{ x }} '; --"
    books.invoice(text, bill_to_name=text, lines=[charge("one_time", "1", text)])
    assert all(text in page for page in books.pages())


def test_a_formula_stays_text_in_the_csv_and_a_credit_stays_a_number(books):
    (row,) = books.invoice("=A1", [charge("credit", "-5", '@SUM(1,"2")\rnext')]).rows()
    assert (row["account_id"], row["description"], row["amount_usd"]) == ("'=A1", '\'@SUM(1,"2")\rnext', "-5.00")


def test_very_long_text_stays_on_the_paper_and_no_description_is_cut(books):
    long, words = "W" * 900, [f"w{n}" for n in range(2500)]
    texts = ("bill_to_name", "company_name", "bill_to_address", "remittance_address", "carriers", "tariff_name")
    lines = [usage(long, section=long), charge("one_time", "9999999999999.99", " ".join(words))]
    books.invoice(long, lines, **dict.fromkeys(texts, long), **DRAFT)
    assert re.findall(r"\bw\d+", " ".join(books.pages())) == words
    for page in PdfReader(books.pdf()).pages:
        places = re.findall(r"BT (\S+) (\S+) Td", page.get_contents().get_data().decode("latin-1"))
        assert places
        assert all(48 <= float(x) <= 564 and 30 <= float(y) <= 756 for x, y in places)
