"""Other bureaus' layouts, all made up. The amounts are worked by hand from the rates of the case `bureau`."""

import datetime as dt
import gzip
import io

import openpyxl
import pytest
from support.gate import gate
from support.intake import workbook, zipped

REPORT = """\
Made-Up Carrier Services|||||||Page 1
Carrier Access Bill
Invoice #:|S-8801||Bill Date:|Aug 20, 2026
BAN: 614-555-0701-123
Usage Period: 07/16/26 - 08/15/26

Jurisdiction|Orig/Term|Description|Minutes/Queries|Mileage|PIU|Unit Price|Charge
Previous Balance|||||||310.00
Payment received - thank you|||||||310.00 CR
End Office: ALDROHXADS0 Alder
Interstate|Orig|LOCAL SWITCHING|10,000||0.40|.0224|224.00
Intrastate|Term|Tandem Fac.|2,000|9|0.40|.00036|6.48
Intrastate|Orig|CCL|1,000-||0.40|.015|15.00-
||Total for Alder|||||215.48
Made-Up Carrier Services|||||||Page 2
Jurisdiction|Orig/Term|Description|Minutes/Queries|Mileage|PIU|Unit Price|Charge
End Office: BRCHOHXARS1 Birch
Interstate||8YY Query|500|||.0002|0.10
Toll VoIP|Orig|Local Switching|(100)|||.0224|2.24 CR
||Total for Birch|||||2.14 CR
||Adjustment 06/16/26 - 07/15/26|||||(40.00)
Late Payment Charge|||||||4.65
Total Current Charges|||||||177.99
Amount Due|||||||177.99
*** End of report ***
"""
REPORT_LINES = [
    "2026-07-16 ALDROHXADS0 originating interstate LOCAL SWITCHING 10000 - 40 0.0224 224 -",
    "2026-07-16 ALDROHXADS0 terminating intrastate tandem_facility 2000 9 40 0.00036 6.48 -",
    "2026-07-16 ALDROHXADS0 originating intrastate carrier_common_line -1000 - 40 0.015 -15 -",
    "2026-07-16 BRCHOHXARS1 originating interstate toll_free_query 500 - - 0.0002 0.1 -",
    "2026-07-16 BRCHOHXARS1 originating voip Local Switching -100 - - 0.0224 -2.24 -",
    "2026-06-16 - - - - - - - - -40 -",
    "2026-07-16 - - - - - - - - 4.65 late_charge",
]
DETAIL = "usage_from end_office direction jurisdiction element quantity miles piu rate amount kind"


def with_likely_answers(desk, name, content, *flags):
    status, output = desk.put(name, content).inspect(name, "--write", *flags)
    if status:
        status, output = desk.paste(output)
    assert status == 0, output
    return output


@pytest.mark.parametrize(
    "content",
    [
        REPORT,
        REPORT.replace("|", "\t").replace("\n", "\r\n").encode("utf-16"),
        gzip.compress(REPORT.encode()),
        zipped({"report.txt": REPORT}),
        workbook([line.split("|") for line in REPORT.splitlines()]),
    ],
    ids=["pipes", "tabs", "gzip", "zip", "workbook"],
)
def test_a_paged_report_with_its_invoice_dates_and_offices_in_titles(desk, content):
    assert "agree with the bill's own 4 totals" in with_likely_answers(desk, "CABS Aug 2026.txt", content)
    assert desk.lines(DETAIL) == REPORT_LINES
    assert set(desk.lines("invoice_number account_id bill_date")) == {"S-8801 A0701 2026-08-20"}
    assert gate(desk.workspace) == ([], set())


def test_the_reports_source_reads_next_months_titles(desk):
    with_likely_answers(desk, "CABS Aug 2026.txt", REPORT)
    later = REPORT.replace("S-8801", "S-8902").replace("07/16/26 - 08/15/26", "08/16/26 - 09/15/26")
    desk.put("CABS Sept 2026.txt", later.replace("0701-123", "0702-456").replace("|215.48", "|251.48"))
    assert desk.lines("invoice_number account_id usage_thru")[7] == "S-8902 A0702 2026-09-15"
    assert desk.differences() == [(14, 3, "251.48", "215.48")]


def named_sheets(**sheets):
    book = openpyxl.load_workbook(io.BytesIO(workbook(*sheets.values())))
    for sheet, name in zip(book.worksheets, sheets, strict=True):
        sheet.title = name.replace("_", " ")
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def carrier_sheet(invoice, *rows):
    return [
        ["Made-Up Settlements, access detail"],
        ["Invoice Number", invoice, None, "Usage From", dt.datetime(2026, 7, 16), "Usage To", dt.datetime(2026, 8, 15)],
        [],
        [*[None] * 5, "Local Switching", None, "Tandem Facility", None, "Toll Free Query", None, None, "Row Total"],
        ["Office", "Jur", "Dir", "Billed MOU", "Miles", *["Rate", "Amount"] * 2, "Count", "Rate", "Amount"],
        *rows,
    ]


def wide_workbook(row_total=57.1, **more):
    return named_sheets(
        Summary=[["Carrier", "Amount"], ["0701", 63.58], ["0702", 35.82], ["Grand Total", 89.4]],
        CIC_0701=carrier_sheet(
            "W-701",
            ["ALDROHXADS0", "IER", "O", 2222, 9, 0.0224, 49.7728, 0.00036, 7.19928, 640, 0.0002, 0.128, row_total],
            [None, "IRA", "T", 2000, 9, 0.0315, None, 0.00036, 6.48, None, None, None, 6.48],
            [None, "IER", "T", 0, 9, None, None, 0.00036, 0, None, None, None, 0],
            ["Total", None, None, 4222, None, None, 49.7728, None, 13.67928, 640, None, 0.128, 63.58],
        ),
        CIC_0702=carrier_sheet(
            "W-702",
            ["BRCHOHXARS1", "IRA", "O", 1000, 12, 0.0315, 31.5, 0.00036, 4.32, None, None, None, 35.82],
        ),
        Adjustments=[["Invoice No", "CIC", "Period", "Reason", "Amount"], ["W-702", 702, "Jul 2026", "Agreed", -10]],
        **more,
    )


def test_a_workbook_with_a_sheet_for_each_carrier_and_columns_for_each_element(desk):
    desk.put("2026-08 access.xlsx", wide_workbook()).saved("2026-08 access.xlsx")
    assert desk.sources[0]["files"] == "* access*.xlsx"
    assert desk.lines("invoice_number account_id usage_thru period end_office jurisdiction element") == [
        "W-701 A0701 2026-08-15 - ALDROHXADS0 interstate Local Switching",
        "W-701 A0701 2026-08-15 - ALDROHXADS0 interstate Tandem Facility",
        "W-701 A0701 2026-08-15 - ALDROHXADS0 interstate Toll Free Query",
        "W-701 A0701 2026-08-15 - ALDROHXADS0 intrastate Tandem Facility",
        "W-702 A0702 2026-08-15 - BRCHOHXARS1 intrastate Local Switching",
        "W-702 A0702 2026-08-15 - BRCHOHXARS1 intrastate Tandem Facility",
        "W-702 A0702 - 2026-07-01 - - -",
    ]
    assert desk.lines("input_row quantity miles rate amount") == [
        "6 2222 - 0.0224 49.77",
        "6 2222 9 0.00036 7.2",
        "6 640 - 0.0002 0.13",
        "7 2000 9 0.00036 6.48",
        "6 1000 - 0.0315 31.5",
        "6 1000 12 0.00036 4.32",
        "2 - - - -10",
    ]
    assert desk.lines("input_file")[4] == "billed/2026-08 access.xlsx/CIC 0702"
    assert (desk.differences(), gate(desk.workspace)) == ([], ([], set()))


def test_a_row_that_its_elements_do_not_add_up_to_is_a_difference(desk):
    desk.put("a.xlsx", wide_workbook(row_total=75.1)).saved("a.xlsx")
    assert desk.differences() == [(6, 3, "75.10", "57.10")]


def test_a_sheet_that_may_be_charges_or_a_summary_is_asked_about(desk):
    other = [["Invoice No", "CIC", "Period", "Amount"], ["W-701", "0701", "Jul 2026", 5.5]]
    status, output = desk.put("a.xlsx", wide_workbook(Sheet9=other)).inspect("a.xlsx", "--write")
    assert (status, "Likely: --skip Sheet9" in output) == (1, True)
    desk.saved("a.xlsx", "--read", "Sheet9")
    assert desk.lines("account_id amount")[-1] == "A0701 5.5"


START = "Inv #,Carrier,Month,Switch,Juris,O/T,MOU,Miles"
ROWS = "7,Total Call,Aug-26,ALDROHXADS0,INTER,O,1000,9", "7,Total Call,Aug-26,ALDROHXADS0,INTRA,T,333,9"
WIDE = {
    "rates and amounts": (
        "Local Switching Rate,Local Switching Amt,Tandem Facility Rate,Tandem Facility Amt",
        "0.0224,22.40,0.00036,3.24",
        ",,0.00036,1.08",
    ),
    "only amounts": ("Local Switching $,Tandem Facility $", "22.40,3.24", "-,1.08"),
    "only rates": ("Local Switching Rate,Tandem Facility Rate,Total", "0.0224,0.00036,25.64", ",0.00036,1.08"),
    "bare names": ("Local Switching,Tandem Facility,Total", "22.40,3.24,25.64", "0.00,1.08,1.08"),
}


@pytest.mark.parametrize("form", WIDE)
def test_columns_for_each_element_under_one_row_of_headings(desk, form):
    text = "\n".join(f"{start},{end}" for start, end in zip((START, *ROWS), WIDE[form], strict=True))
    desk.put("wide.csv", text).saved("wide.csv")
    assert desk.lines("account_id period element quantity miles rate amount") == [
        "A0702 2026-08-01 Local Switching 1000 - 0.0224 22.4",
        "A0702 2026-08-01 Tandem Facility 1000 9 0.00036 3.24",
        "A0702 2026-08-01 Tandem Facility 333 9 0.00036 1.08",
    ]


def test_a_new_elements_column_next_month_is_refused_and_not_dropped(desk):
    desk.put("wide1.csv", f"{START},Local Switching $,Tandem Facility $\n{ROWS[0]},22.40,3.24\n").saved("wide1.csv")
    desk.put("wide2.csv", f"{START},Local Switching $,Carrier Common Line $\n{ROWS[0]},22.40,15.00\n")
    assert "'Carrier Common Line $' holds charges, and its source does not name it" in desk.problems()[0]
    desk.saved("wide2.csv")
    assert (len(desk.sources), desk.lines("amount")) == (1, ["22.4", "3.24", "22.4", "15"])


GROUPED = """\
Account No;Invoice;Svc From;Svc To;Wire Center;Traffic;Element;Circuit ID;Raw MOU;Units;Rate;Debit;Credit
6145550701123;G1;2026-07-16;2026-08-15;ALDROHXADS0;INTER ORIG;Local Switching;;2.500;1.000;0,0224;22,40;
;;;;;INTRA TERM;Tandem Termination;;2.500;1.500;0,0019;2,85;
;;;;;;;;;2.500;;25,25;
;;;;BRCHOHXARS1;INTER ORIG;Local Switching;;500;500;0,0224;;11,20
;;;;;INTER ORIG;Tandem Termination;;500;500;0,0019;0,95;
;;;;;;DS1 Entrance Facility;EF-1;;1;140,90;140,90;
;;;;;;;;;1.001;;130,65;
"""


def test_a_grouped_export_with_decimal_commas_and_totals_with_no_label(desk):
    assert "own 2 totals" in desk.put("g.csv", GROUPED).saved("g.csv")
    assert desk.lines("account_id usage_thru end_office direction jurisdiction service_id quantity amount") == [
        "A0701 2026-08-15 ALDROHXADS0 originating interstate - 1000 22.4",
        "A0701 2026-08-15 ALDROHXADS0 terminating intrastate - 1500 2.85",
        "A0701 2026-08-15 BRCHOHXARS1 originating interstate - 500 -11.2",
        "A0701 2026-08-15 BRCHOHXARS1 originating interstate - 500 0.95",
        "A0701 2026-08-15 - - - EF-1 1 140.9",
    ]
    assert desk.put("g.csv", GROUPED.replace("25,25", "25,52")).differences() == [(4, 2, "25.52", "25.25")]


INVOICES = """\
Carrier: 0701 - Bluefinch
Invoice: A-1,,Invoice Date: 2026-08-20
Billing Period: July 2026
CLLI,Type,Charge Description,Units,Rate,Charges
ALDROHXADS0,Usage,Interstate Originating Local Switching,1000,0.0224,22.40
ALDROHXADS0,Usage,Intrastate Terminating Tandem Termination,1000,0.0019,1.90
Invoice Total,,,,,24.30

Carrier: 0702 - Total Call
Invoice: A-2,,Invoice Date: 2026-08-20
Billing Period: July 2026
CLLI,Type,Charge Description,Units,Rate,Charges
ALDROHXADS0,Usage,Interstate Originating,2000,0.0275,55.00
,Credit,Goodwill credit,1,-10.00,-10.00
Invoice Total,,,,,45.00
Report Total,,,,,69.30

Summary by element
Element,Minutes,Amount
Local Switching,1000,22.40
Record count,4
"""


def test_several_invoices_with_direction_and_jurisdiction_in_the_charges_name(desk):
    assert "own 3 totals" in desk.put("i.csv", INVOICES).saved("i.csv")
    assert desk.lines("invoice_number account_id period direction jurisdiction element quantity amount") == [
        "A-1 A0701 2026-07-01 originating interstate local switching 1000 22.4",
        "A-1 A0701 2026-07-01 terminating intrastate tandem termination 1000 1.9",
        "A-2 A0702 2026-07-01 originating interstate composite 2000 55",
        "A-2 A0702 2026-07-01 - - - - -10",
    ]


RECORDS = """\
REC_TYPE,BAN,INV_NUM,USG_FROM_DT,USG_THRU_DT,EO_CLLI,JURIS_CD,ORIG_TERM_IND,ELEM_CD,ELEM_DESC,QTY,UNIT_RATE,CHG_AMT,CR_DR
D,6145550701123,88,20260716,20260815,ALDROHXADS0,IER,O,LS2,Local Switching,100,.0224,2.24,DR
D,6145550701123,88,20260616,20260715,ALDROHXADS0,IRA,O,LS2,Local Switching,100,.0315,3.15,CR
D,6145550701123,88,20260616,20260715,,,,ADJ,Billing Adjustment,0,0,5.00,CR
T,6145550701123,88,,,,,,,,,,5.91,CR
"""


def test_a_file_of_records_with_a_trailer_and_a_column_for_the_sign(desk):
    assert "own 1 total" in desk.put("r.csv", RECORDS).saved("r.csv", "--value", "kind:T=total")
    assert desk.lines("usage_thru element quantity amount") == [
        "2026-08-15 Local Switching 100 2.24",
        "2026-07-15 Local Switching 100 -3.15",
        "2026-07-15 - - -5",
    ]
