"""What a payer approves and withholds, and how Tollbook speaks to one."""

import re

import openpyxl
import pytest
from claims.books import billed_again, claim, credit, dear_bill, invoice, pay, shared
from report.reading import read_page
from support.bills import bill, usual_bill, usual_month
from support.company import tollbook
from support.histories import close

from tollbook import RefusalError

SPLIT = "billed_usd, withheld_usd, approved_usd"


def payables(case, columns=SPLIT):
    return [row[1:] for row in case.rows("fct_payables", f"invoice_number, {columns}")]


@shared.scenario
def test_taxes_and_late_charges_are_approved_with_the_rest(case):
    dear_bill(case)
    for kind, amount in (("tax", 7), ("late_charge", 2)):
        line = {"invoice_number": invoice(case), "period": "2024-05", "bill_date": "2024-06-05"}
        case.add("billed/bills.csv", **line, kind=kind, amount=amount)
    case.run()
    assert payables(case) == [("170", "45", "125")]
    # X5 gives 30 days for each.
    assert payables(case, "pay_by, dispute_by, unverified_usd") == [("2024-07-05", "2024-07-05", "0")]


@shared.scenario
def test_a_later_credit_releases_what_was_withheld(case):
    dear_bill(case)
    credit(case, 30, "2024-07-05")
    case.run()
    assert payables(case) == [("161", "15", "146"), ("-30", "0", "-30")]


@shared.scenario
def test_underbilling_is_shown_and_never_netted(case):
    usual_month(case)
    own = {"invoice_number": invoice(case), "bill_date": "2024-06-05"}
    usual_bill(case, intrastate=0, **own)
    bill(case, "intrastate", 4500, "0.01", **own)
    billed_again(case)
    case.run()
    assert payables(case, f"{SPLIT}, underbilled_usd") == [("91", "20", "71", "45")]


@shared.scenario
def test_no_more_than_its_total_is_withheld_on_the_invoice_at_fault(case):
    usual_month(case)
    usual_bill(case, invoice_number=invoice(case), bill_date="2024-06-05")
    billed_again(case, 2, "2024-07-05")
    case.add("billed/bills.csv", invoice_number=invoice(case, 2), period="2024-05", kind="tax", amount=-8)
    case.run()
    assert payables(case) == [("116", "0", "116"), ("12", "12", "0")]


@shared.scenario
def test_what_cannot_be_judged_is_approved_as_unverified(case):
    case.under("x5-pa").call(60_000, "terminating", far="")
    bill(case, "interstate", 1000, invoice_number=invoice(case))
    case.run()
    # X5 has no default PIU, so the minutes are held. With no bill date, the 30 days run from June 1.
    assert payables(case, f"{SPLIT}, unverified_usd, pay_by") == [("5", "0", "5", "5", "2024-07-01")]
    assert case.rows("fct_findings", "act_by", rule="held_usage") == [(None,)]


@shared.scenario
def test_payments_and_disputes_name_the_bill(case):
    dear_bill(case)
    pay(case, 100, invoice_number=invoice(case).lower())
    pay(case, 16)
    pay(case, 16, kind="returned", invoice_number="", received_on="2024-06-25")
    case.company.add("disputes", dispute_id=case.name, invoice_number=invoice(case), amount=45, opened_on="2024-07-06")
    case.run()
    assert payables(case, "approved_usd, paid_usd, to_pay_usd, disputed_usd") == [("116", "100", "16", "45")]
    assert case.rows("fct_disputes", "period, status, is_late, is_outside") == [("2024-05-01", "open", True, True)]
    assert set(case.rows("fct_payments", "applied_to, receivable_usd, is_outside")) == {(invoice(case), "0", True)}
    ((message,),) = case.rows("fct_findings", "message", rule="dispute_opened_late")
    assert message.endswith("The carrier may refuse it on that ground.")


@shared.scenarios((0, "45"), (131, "30"), (161, "0"))
def test_a_claim_withholds_only_what_is_not_paid(case, paid, withheld):
    dear_bill(case)
    claim(case, 45)
    if paid:
        pay(case, paid)
    case.run()
    assert case.rows("fct_claim_lines", "claimed_usd, withheld_usd") == [("45", withheld)]


@shared.scenarios((131, "30", "15", "0"), (161, "0", "45", "0"), (170, "0", "45", "-9"))
def test_what_is_paid_is_not_withheld(case, paid, *expected):
    dear_bill(case)
    pay(case, paid)
    case.run()
    assert payables(case, "approved_usd, withheld_usd, overpaid_usd, to_pay_usd") == [("116", *expected)]


@shared.scenarios(("refund", 45, "116"), ("returned", 45, "116"), (None, 45, "161"), ("refund", "", "116"))
def test_money_that_comes_back_leaves_nothing_to_pay(case, kind, recovered, paid):
    dear_bill(case)
    pay(case, 161)
    claim(case, 45, recovered=recovered)
    if kind:
        pay(case, 45, kind=kind, received_on="2024-06-25")
    case.run()
    assert payables(case, "paid_usd, to_pay_usd, overpaid_usd") == [(paid, "0", "0")]


@shared.scenarios(
    ({}, ("45", "0", "116"), "medium", "It is already in claim {}."),
    ({"recovered": 5}, ("40", "5", "116"), "medium", "It is already in claim {}."),
    ({"recovered": 45}, ("0", "45", "116"), "low", "It was settled under claim {}."),
    ({"recovered": 12, "closed_on": "2024-06-30"}, ("0", "12", "149"), "low", "It was settled under claim {}."),
    (
        {"amount": 30, "closed_on": "2024-06-30"},
        ("15", "0", "146"),
        "medium",
        "$30.00 of it is already in claim {}, and $15.00 is not. "
        "Ask for a credit: the dispute window closed on 2024-07-05.",
    ),
)
def test_what_a_claim_has_settled_is_not_withheld(case, entered, expected, severity, advice):
    dear_bill(case)
    claim_id = claim(case, **{"amount": 45} | entered)
    case.run()
    assert payables(case, "withheld_usd, recovered_usd, to_pay_usd") == [expected]
    (finding,) = case.rows("fct_findings", "severity, message", rule="variance_rate")
    assert finding[0] == severity
    assert finding[1].endswith(advice.format(claim_id))


@shared.scenarios(("company", "", "0"), ("customer", 30, "30"), ("customer", "", "45"))
def test_what_a_dispute_has_lost_is_not_withheld(case, winner, credited, withheld):
    dear_bill(case)
    outcome = {"opened_on": "2024-06-10", "resolved_on": "2024-06-20", "resolved_for": winner, "credited": credited}
    case.company.add("disputes", dispute_id=case.name, invoice_number=invoice(case), amount=45, **outcome)
    case.run()
    assert payables(case, "withheld_usd") == [(withheld,)]


@shared.scenario
def test_a_call_that_comes_in_on_a_trunk_is_originating(case):
    case.under("x5-pa")
    case.company.add("trunks", trunk=case.name, carrier=case.name)
    for seconds, direction, side in ((60, "", "in"), (120, "", "out"), (240, "originating", "in")):
        case.call(seconds, direction, carrier="", **{f"{side}_trunk": case.name})
    case.run()
    seconds = case.company.query(
        f"select direction, sum(seconds) as seconds from fct_daily_usage where account_id = '{case.name}' group by 1"
    )
    assert {row["direction"]: row["seconds"] for row in seconds} == {"originating": 300, "terminating": 120}


@shared.scenario
def test_the_payer_is_the_one_who_reports_a_piu(case):
    case.under("xo-fl").call(60_000, "terminating", far="")
    case.run()
    ((message,),) = case.rows("fct_findings", "message", rule="missing_piu")
    assert message.endswith("Report your PIU to the carrier, and add it to inputs/factors.")


@pytest.fixture
def company(tmp_path_factory):
    return shared.company(tmp_path_factory)


@pytest.mark.parametrize("mart", ["invoices", "invoice_lines", "receivables", "roll_forward", "journal_entries"])
def test_a_payer_has_no_books(company, mart):
    assert company.rows(f"fct_{mart}") == []


def test_a_payer_cannot_close(company):
    with pytest.raises(RefusalError, match="A payer issues no invoices"):
        close(company, {"2024-05": "2024-06-01"})


def test_nothing_speaks_to_a_payer_as_a_biller(company):
    out = company.folder / "out"
    (account_id, *_), *_ = company.rows("fct_payables", "account_id", billed_usd=170)
    summary = tollbook("run", "-w", company.folder, "--as-of", "2024-08-20").stdout
    explained = tollbook("explain", account_id, "2024-05", "-w", company.folder).stdout
    sheets = openpyxl.load_workbook(out / "report.xlsx")
    texts = {
        "summary": summary,
        "explain": explained,
        "page": read_page(out).find("main")[0].text,
        "workbook": " ".join(str(cell) for sheet in sheets for row in sheet.values for cell in row),
        "findings": str(company.rows("fct_findings", "message")),
    }
    billers_words = "back.?bill|draft|leakage|owed to us|revenue|close a month|tollbook close|credit it"
    assert {name: re.findall(billers_words, text, re.IGNORECASE) for name, text in texts.items()} == {
        name: [] for name in texts
    }
    assert "Payables (" in summary
    assert re.search(r"overbilled on \d+ invoices is already paid", summary)
    assert re.search(r"\$45\.00 +Overbilled: ", explained)
    assert not (out / "invoices").exists()


def test_the_report_says_what_to_approve_and_withhold_and_by_when(company):
    page = read_page(company.folder / "out")
    (row,) = [row for row in page.rows("Payables") if row["Billed"] == "$170.00"]
    assert (row["Withhold"], row["Approve"], row["Pay by"]) == ("$45.00", "$125.00", "2024-07-05")
    assert page.figures()["Withhold"] == page.total("Payables")["Withhold"]
    assert page.figures()["Approve"] == page.total("Payables")["Approve"]
    for heading in ("Claimed", "Recovered", "Open"):
        assert page.total("From found to recovered")[heading] == page.total("Claims")[heading]
