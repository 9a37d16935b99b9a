"""New rows leave the user's file of claims as it was saved."""

import datetime as dt
import gzip
from decimal import Decimal

import openpyxl
import pytest
from openpyxl.chart import BarChart
from openpyxl.styles import Font
from openpyxl.worksheet.table import Table

from tollbook.inputs.appending import CannotAppendError, append_rows
from tollbook.inputs.tables.claims import CLAIMS

NEW = {
    "claim_id": "C2",
    "account_id": "0701",
    "period": dt.date(2024, 5, 1),
    "effect": "overbilled",
    "amount": Decimal("1234.50"),
    "opened_on": dt.date(2024, 6, 10),
}
HEADER = ["Claim ID", "Account ID", "Period", "Effect", "Amount", "Opened On", "Owner"]
OLD = ["C1", "A", "2024-04", "overbilled", 5, "2024-05-10", "Móvil"]


@pytest.mark.parametrize(
    ("encoding", "delimiter", "ending", "mark"),
    [
        ("utf-8", ",", "\n", "."),
        ("utf-8-sig", ",", "\r\n", "."),
        ("cp1252", ";", "\r\n", ","),
        ("utf-8", ";", "\n", "."),
        ("utf-16", "\t", "\r\n", "."),
        ("utf-8", "|", "\r", "."),
    ],
)
def test_a_text_file_keeps_its_bytes_and_its_manners(tmp_path, encoding, delimiter, ending, mark):
    old = [*OLD[:4], f"5{mark}00", *OLD[5:]]
    text = ending.join(["Our claims", "", delimiter.join(HEADER), delimiter.join(old)])
    path = tmp_path / "claims.csv"
    path.write_bytes(text.encode(encoding))
    path.chmod(0o640)
    append_rows(CLAIMS, path, [NEW])
    added = delimiter.join(["C2", "0701", "2024-05", "overbilled", f"1234{mark}50", "2024-06-10", ""])
    assert path.read_bytes() == f"{text}{ending}{added}{ending}".encode(encoding)
    assert (path.stat().st_mode & 0o777, list(tmp_path.iterdir())) == (0o640, [path])


def test_a_missing_column_is_added_and_text_never_becomes_a_formula(tmp_path):
    path = tmp_path / "claims.csv"
    path.write_text("amount,claim_id,account_id,period,effect,opened_on\n5,C1,A,2024-04,overbilled,2024-05-10\n")
    append_rows(CLAIMS, path, [NEW | {"end_office": "=1+1"}])
    assert path.read_text().splitlines() == [
        "amount,claim_id,account_id,period,effect,opened_on,end_office",
        "5,C1,A,2024-04,overbilled,2024-05-10",
        '1234.50,C2,0701,2024-05,overbilled,2024-06-10,"=""=1+1"""',
    ]


def test_a_missing_file_is_made_with_every_column(tmp_path):
    append_rows(CLAIMS, tmp_path / "claims.csv", [NEW])
    assert (tmp_path / "claims.csv").read_text().splitlines() == [
        "claim_id,account_id,period,effect,amount,opened_on,cause,end_office,reference,agreed,recovered,closed_on,note",
        "C2,0701,2024-05,overbilled,1234.50,2024-06-10,,,,,,,",
    ]


def workbook():
    book = openpyxl.Workbook()
    book.active.title, book.active["A1"] = "Notes", "=1+1"
    sheet = book.create_sheet("Log")
    for row in (["Our claims"], [], HEADER, OLD):
        sheet.append(row)
    sheet["A3"].font = Font(bold=True)
    sheet.add_table(Table(displayName="Log", ref="A3:G4"))
    return book, sheet


def test_a_workbook_keeps_its_other_sheets_and_its_formats(tmp_path):
    path = tmp_path / "claims.xlsx"
    workbook()[0].save(path)
    append_rows(CLAIMS, path, [NEW | {"end_office": "=1+1"}])
    book = openpyxl.load_workbook(path)
    sheet = book["Log"]
    assert list(sheet.values)[2:] == [
        (*HEADER, "end_office"),
        (*OLD, None),
        ("C2", "0701", "2024-05", "overbilled", 1234.5, dt.datetime(2024, 6, 10), None, "=1+1"),
    ]
    assert (sheet["H5"].data_type, sheet["A3"].font.bold, sheet.tables["Log"].ref) == ("s", True, "A3:G5")
    assert book["Notes"]["A1"].value == "=1+1"


@pytest.mark.parametrize("fault", ["charts", "formulas", "neither"])
def test_a_file_that_would_lose_something_is_left_alone(tmp_path, fault):
    path = tmp_path / ("claims.csv.gz" if fault == "neither" else "claims.xlsx")
    book, sheet = workbook()
    if fault == "charts":
        sheet.add_chart(BarChart())
    sheet["E4"] = "=2+3" if fault == "formulas" else 5
    book.save(path)
    if fault == "neither":
        path.write_bytes(gzip.compress(",".join(HEADER).encode()))
    before = path.read_bytes()
    with pytest.raises(CannotAppendError, match=fault):
        append_rows(CLAIMS, path, [NEW])
    assert (path.read_bytes(), list(tmp_path.iterdir())) == (before, [path])
