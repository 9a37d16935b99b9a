"""Whose usage a line is, and of which days, where titles or its own words say so. And bills saved twice."""

import pytest
from support.gate import read
from support.intake import workbook

from tollbook.progress import Progress

HEADER = "CLLI,O/T,Juris,Element,MOU,Rate,Amount"
ALDER, BIRCH = (f"{office},O,INTER,Local Switching,1000,0.0224,22.40" for office in ("ALDROHXADS0", "BRCHOHXARS1"))
CURRENT, DELAYED = "2026-05-11 2026-06-10", "2026-04-20 2026-04-23"
HEADING = "Delayed usage 04/20/26 - 04/23/26"


def invoice(*rows, number="X200", carrier="CIC: 701", period="Usage Period: 05/11/26 - 06/10/26"):
    return "\n".join([f"Invoice No: {number}", carrier, period, HEADER, *rows]) + "\n"


def next_month(desk, text):
    """The source is saved from a plain bill, which is for the cycle before."""
    first = invoice(ALDER, number="X100", period="Usage Period: 04/11/26 - 05/10/26")
    desk.put("b2.csv", first).saved("b2.csv")
    return desk.put("b1.csv", text)


def notices(desk):
    said, progress = [], Progress()
    progress.notice = said.append
    read(desk.workspace, progress)
    return said


@pytest.mark.parametrize(
    ("heading", "dates"),
    [
        (HEADING, f"- {DELAYED}"),
        ("Prior Period Usage: 04/20/26 - 04/23/26", f"- {DELAYED}"),
        ("Adjustments for 04/20/26 thru 04/23/26", f"- {DELAYED}"),
        ("Late usage,04/20/2026,04/23/2026", f"- {DELAYED}"),
        ("Recovered minutes Apr 20-23", f"- {DELAYED}"),
        (f"{HEADING}\n{HEADER}", f"- {DELAYED}"),
        ("Back-billing for April 2026", "2026-04-01 - -"),
        ("Note: a credit for 04/20/26 - 04/23/26 will follow", f"- {CURRENT}"),
        ("Rates effective 07/01/25 - 06/30/26", f"- {CURRENT}"),
    ],
)
def test_lines_take_the_dates_of_their_section(desk, heading, dates):
    next_month(desk, invoice(ALDER, BIRCH, "", heading, ALDER, BIRCH))
    assert desk.lines("period usage_from usage_thru")[:4] == [f"- {CURRENT}"] * 2 + [dates] * 2


@pytest.mark.parametrize(
    ("between", "dates"),
    [
        ("Current usage", CURRENT),
        ("Total delayed usage,,,,,,22.40", CURRENT),
        ("Usage Period: 05/11/26 - 06/10/26", CURRENT),
        (invoice(number="X300"), CURRENT),
        ("Subtotal ALDROHXADS0,,,,,,22.40", DELAYED),
        (f"Page 2\n{invoice()}", DELAYED),
    ],
)
def test_where_a_section_ends(desk, between, dates):
    next_month(desk, invoice(ALDER, HEADING, ALDER, between, ALDER))
    assert desk.lines("usage_from usage_thru")[:3] == [CURRENT, DELAYED, dates]


@pytest.mark.parametrize("rest", [f"Subtotal,,,,,,22.40\n{ALDER}", f"Part B\n{ALDER}", f"\n{BIRCH}"])
def test_a_section_that_may_have_ended_is_refused(desk, rest):
    (problem,) = next_month(desk, invoice(ALDER, HEADING, ALDER, rest)).problems()
    assert problem.startswith(
        f"billed/b1.csv, row 9: The bill does not show whether this line is still under '{HEADING}' in row 6."
    )


@pytest.mark.parametrize("carrier", ["Carrier ID 702", "Carrier Total Call (0702)", "BAN: 614 555-0702 456"])
def test_a_new_invoice_may_name_its_account_in_other_words(desk, carrier):
    second = invoice(ALDER, number="X300", carrier=carrier, period="Service Dates 04/20/26 - 04/23/26")
    lines = next_month(desk, invoice(ALDER) + second).lines("invoice_number account_id usage_from usage_thru")
    assert lines[:2] == [f"X200 A0701 {CURRENT}", f"X300 A0702 {DELAYED}"]


@pytest.mark.parametrize(
    ("titles", "lacking"), [({"carrier": "For our friends"}, "account"), ({"period": "As agreed"}, "usage dates")]
)
def test_a_new_invoice_inherits_nothing(desk, titles, lacking):
    problems = next_month(desk, invoice(ALDER) + invoice(ALDER, number="X300", **titles)).problems()
    assert problems[0].startswith(f"billed/b1.csv, row 6: The titles of invoice 'X300' do not give its {lacking},")


def test_a_new_invoice_does_not_inherit_an_office(desk):
    table = "CIC: 701\nUsage Period: May 2026\n{}O/T,Juris,MOU,Rate,Amount\nO,INTER,1,1,1.00\n"
    text = f"Invoice No: 1\n{table.format('End Office: ALDROHXADS0' + chr(10))}Invoice No: 2\n{table.format('')}"
    assert "The end_office is blank on 1 usage line" in desk.put("b.csv", text).inspect("b.csv")[1]


def test_dates_above_every_invoice_are_the_whole_files(desk):
    text = "Usage Period: 05/11/26 - 06/10/26\n" + invoice(ALDER, period="") + invoice(ALDER, number="X300", period="")
    assert next_month(desk, text).lines("usage_from usage_thru")[:2] == [CURRENT] * 2


@pytest.mark.parametrize(
    ("words", "dates"),
    [
        ("Credit for May 2026 usage", "2026-05-01 - -"),
        ("Credit for December usage", "2025-12-01 - -"),
        ("Adjustment 04/2026", "2026-04-01 - -"),
        ("Credit Mar-Apr 2026", "- 2026-03-01 2026-04-30"),
        ("Rate credit 4/11-5/10", "- 2026-04-11 2026-05-10"),
        ("Rate credit Dec 11 to Jan 10", "- 2025-12-11 2026-01-10"),
        ("Credit for Usage Period: 4/11/26 - 5/10/26", "- 2026-04-11 2026-05-10"),
        ("Credit on invoice X100", "- 2026-04-11 2026-05-10"),
        ("Credit for Invoice No: X100 of June 2026", "- 2026-04-11 2026-05-10"),
        ("Credit for June 2026", f"- {CURRENT}"),
        ("Credit that may be reversed", f"- {CURRENT}"),
        ("Goodwill credit", f"- {CURRENT}"),
    ],
)
def test_a_correction_takes_the_dates_that_it_names(desk, words, dates):
    next_month(desk, invoice(ALDER, f",,,{words},,,-5.00", ",,,Other credit,,,-1.00"))
    assert {f"-5 X200 {dates}", f"-1 X200 - {CURRENT}"} <= set(
        desk.lines("amount invoice_number period usage_from usage_thru")
    )


def test_a_correction_does_not_take_the_dates_of_another_accounts_invoice(desk):
    next_month(desk, invoice(ALDER, ",,,Credit on invoice X100,,,-5.00", carrier="CIC: 702"))
    assert f"-5 {CURRENT}" in desk.lines("amount usage_from usage_thru")
    assert notices(desk)[0].startswith("billed/b1.csv, row 6: 'Credit on invoice X100' names an invoice for which")


@pytest.mark.parametrize(("cells", "first"), [("2026-05-11,2026-06-10", "04-11"), ("2026-04-20,2026-04-23", "04-20")])
def test_a_corrections_own_dates_stand_unless_they_are_its_bills_cycle(desk, cells, first):
    rows = f"7,701,2026-05-11,2026-06-10,{ALDER}\n7,701,{cells},,,,Credit 4/11-5/10,,,-5.00"
    desk.put("b.csv", f"Invoice,CIC,From,Thru,{HEADER}\n{rows}").saved("b.csv")
    assert desk.lines("usage_from")[1] == f"2026-{first}"


@pytest.mark.parametrize("name", ["b1 (1).csv", "Copy of b1.csv"])
def test_an_identical_file_is_read_once(desk, name):
    next_month(desk, invoice(ALDER)).put(name, invoice(ALDER))
    assert desk.lines("input_file") == ["billed/b1.csv", "billed/b2.csv"]
    assert notices(desk) == [f"billed/{name} is a copy of billed/b1.csv, and is not read."]


def test_identical_files_with_their_own_constants_are_two_bills(desk):
    for number in "12":
        desk.put(f"b{number}.csv", invoice(ALDER)).saved(f"b{number}.csv", "--set", f"invoice_number={number}")
    assert desk.lines("invoice_number") == ["1", "2"]


def test_an_invoice_in_two_files_is_read_once(desk):
    text = invoice(BIRCH, ALDER, "Total,,,,,,50.00") + invoice(ALDER, number="X300")
    next_month(desk, invoice(ALDER, BIRCH, "Total,,,,,,50.00"))
    desk.put("b3.xlsx", workbook([line.split(",") for line in text.splitlines()])).saved("b3.xlsx")
    assert (desk.lines("invoice_number"), len(desk.differences())) == (["X200", "X200", "X100", "X300"], 1)
    assert notices(desk) == [
        "billed/b3.xlsx repeats invoice X200 from billed/b1.csv, line for line. The copy is not read."
    ]


@pytest.mark.parametrize("amounts", [["-1"], ["-2", "5"], ["-1", "5", "5"]])
def test_lines_repeated_from_part_of_an_invoice_are_kept(desk, amounts):
    for name, each in {"a.csv": ["-1", "5"], "b.csv": amounts}.items():
        desk.put(name, "invoice_number,account_id,period,amount\n" + "".join(f"7,A0701,2026-05,{n}\n" for n in each))
    assert (desk.lines("amount"), notices(desk)) == (["-1", "5", *amounts], [])
