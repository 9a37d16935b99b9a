"""Input tables and billed/, as people and spreadsheets save them."""

import datetime as dt
import gzip
import os
import random
from contextlib import suppress
from decimal import Decimal

import pytest
from support.company import Company
from support.gate import read
from support.intake import as_csv, workbook, zipped

from tollbook.inputs import cells, grids
from tollbook.inputs.settings import read_settings
from tollbook.inputs.spec import Column, Table
from tollbook.inputs.table_files import read_table_file
from tollbook.intake.sources import read_sources
from tollbook.text.decoding import UnreadableError

TABLE = Table(
    "lines",
    "",
    [
        Column("account_id", cells.CODE, "", True),
        Column("period", cells.PERIOD, "", True),
        Column("amount", cells.MONEY, "", True),
        Column("share_pct", cells.PERCENT, ""),
    ],
)
NAMES = [column.name for column in TABLE.columns]
HEADER = ",".join(NAMES)
FIRST, SECOND = "Café,2024-05,1234.5,40\n", "007,2024-06,-12.5,\n"
CLEAN = f"{HEADER}\n{FIRST}{SECOND}"
EXPECTED = [("Café", dt.date(2024, 5, 1), Decimal("1234.5"), 40), ("007", dt.date(2024, 6, 1), Decimal("-12.5"), None)]
SHEET = [NAMES, ["Café", dt.datetime(2024, 5, 1), 1234.5, (0.4, "0%")], [(7, "000"), "Jun-24", -12.5]]
SEMICOLONS = HEADER.replace(",", ";")

FORMS = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "utf-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "windows-1252": CLEAN.encode("cp1252"),
    "pipes": CLEAN.replace(",", "|"),
    "decimal commas": f"{SEMICOLONS}\nCafé;2024-05;$1.234,50;40,0%\n007;2024-06;(12,50);\n",
    "spaces between thousands": f"{SEMICOLONS}\nCafé;2024-05;1\xa0234,5;40\n007;2024-06;-12,500;\n",
    "semicolons and points": f"{SEMICOLONS}\nCafé;2024-05;1,234.5;40.000\n007;2024-06;-12.500;\n",
    "mixed line ends": f"{HEADER}\r\n{FIRST[:-1]}\r{SECOND[:-1]}",
    "titles and blank rows": f"\nAmount by period\nRun,2024-06-01\n,,,\n{HEADER}\n\n{FIRST},,,\n{SECOND}\n",
    "joined": f"May\n{HEADER}\n{FIRST}June\n\ufeff{HEADER}\n{SECOND}",
    "joined in another order": f"{HEADER}\n{FIRST}Amount,Period,Note,Account Id\n-12.5,2024-06,x,007\n",
    "joined with more columns": f"period,account_id,amount\n,,\n{HEADER}\n{FIRST}{SECOND}",
    "headings": CLEAN.replace(HEADER, ' ACCOUNTID ,Period,"Amount\n($)",Share-Pct'),
    "extra columns": as_csv([["note", *NAMES], ["a,\nb", *FIRST[:-1].split(",")], ["", *SECOND[:-1].split(",")]]),
    "accounting": f'{HEADER}\nCafé,May 2024, "$1,234.50" ,40%\n="007",6/1/24,(12.50)\n',
    "totals": f"{CLEAN}Total,,1222,\n",
    "gzip": gzip.compress(CLEAN.encode()),
    "zip": zipped({"lines.csv": CLEAN, "__MACOSX/._lines.csv": "x"}),
    "workbook": workbook(SHEET),
    "workbook after notes": workbook([["Notes"], ["amount", "in dollars"]], [["Title"], *SHEET]),
    "workbook with a literal percent sign": workbook([NAMES, [*SHEET[1][:3], (40, '0"%"')], SHEET[2]]),
    "workbook in a zip": zipped({"lines.xlsx": workbook(SHEET)}),
}


def read_content(folder, content):
    (folder / "lines").write_bytes(content.encode() if isinstance(content, str) else content)
    rows, problems = read_table_file(TABLE, folder / "lines", "lines")
    return [tuple(row[name] for name in NAMES) for row in rows], list(map(str, problems))


@pytest.mark.parametrize("form", FORMS)
def test_a_table_as_saved_gives_the_clean_files_rows(tmp_path, form):
    assert read_content(tmp_path, FORMS[form]) == (EXPECTED, [])


@pytest.mark.parametrize("content", ["", HEADER, "\ufeff\n,,,\n"])
def test_a_file_with_no_rows_is_an_empty_table(tmp_path, content):
    assert read_content(tmp_path, content) == ([], [])


def test_a_short_row_above_a_second_header_is_not_taken_for_a_title(tmp_path):
    assert len(read_content(tmp_path, f"May\n{HEADER}\nA,2024-05\n{HEADER}\n{SECOND}")[0]) == 2


def test_a_point_between_thousands_is_read_once_the_file_shows_decimal_commas(tmp_path):
    rows, _ = read_content(tmp_path, f"{SEMICOLONS}\nA;2024-05;1.234;\nB;2024-05;0,5;\n")
    assert [row[2] for row in rows] == [1234, Decimal("0.5")]


@pytest.mark.parametrize(
    ("content", "problem"),
    [
        (f"{SEMICOLONS}\nA;2024-05;1.230;\n", "row 2, column amount: '1.230' is ambiguous in a file with semicolons"),
        (f"{SEMICOLONS}\nA;2024-05;1.23,5;\n", "row 2, column amount: '1.23,5' is not a number"),
        (f'{HEADER}\nA,2024-05,"12,50",\n', "row 2, column amount: '12,50' is not a number"),
        (f"\n{HEADER}\n\nA,2024-05,1,234.50,40\n", "row 4: It has more cells than the header"),
        (f"{HEADER}\n#N/A,2024-05,1,\n", "column account_id: '#N/A' is a spreadsheet's error"),
        (workbook([NAMES, ["A", "2024-05", 1, "=20+20"]]), "column share_pct: It is a formula with no saved value"),
    ],
)
def test_a_cell_that_may_be_misread_is_named(tmp_path, content, problem):
    (found,) = read_content(tmp_path, content)[1]
    assert problem in found


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (FIRST, "It has no header"),
        (f"{FIRST}{HEADER}\n{SECOND}", "a row of the table above its header"),
        (f'{HEADER}\n"{FIRST}{SECOND}', "A quote is not closed"),
        (f'{HEADER}\n"{FIRST}B",2024-05,1,\n', "A quote is not closed"),
        (CLEAN.replace("share_pct", "share_pc"), "Column share_pc looks like share_pct"),
        (CLEAN.replace("share_pct", "Amount"), "Column amount is there twice"),
        (CLEAN.replace("period", "month"), "Column period is missing"),
        (workbook(SHEET, SHEET), "each look like the table"),
        (workbook(SHEET)[:-9], "cut off or damaged"),
        (gzip.compress(CLEAN.encode())[:-9], "cut off or damaged"),
        (zipped({"a.csv": CLEAN, "b.csv": CLEAN}), "It holds 2 files"),
        (CLEAN + "A,1\n" * (grids.MOST_ROWS + 100), "It has over 500,000 rows"),
    ],
    ids=range(12),
)
def test_a_file_that_may_be_misread_is_refused(tmp_path, content, cause):
    with pytest.raises(UnreadableError, match=cause):
        read_content(tmp_path, content)


def damaged(content, dice):
    at = dice.randrange(len(content))
    noise = dice.choice([b'"', b",", b";", b"\n", b"\0", b"\xff", b"{", b"&a ", b"*a", b": ", b"", dice.randbytes(4)])
    return content[:at] + noise + content[at + dice.choice([0, 1, 7]) :]


def test_any_damage_gives_rows_or_a_message(tmp_path):
    dice, outcomes = random.Random(1), set()
    for content in FORMS.values():
        for _ in range(15):
            with suppress(UnreadableError):
                rows, problems = read_content(
                    tmp_path, damaged(content.encode() if isinstance(content, str) else content, dice)
                )
                outcomes.add((len(rows) >= 2, bool(problems)))
    assert {(True, False), (True, True)} <= outcomes


def test_no_row_is_lost_without_a_message(tmp_path):
    dice = random.Random(2)
    for _ in range(300):
        with suppress(UnreadableError):
            middle = damaged(FIRST.encode(), dice).removesuffix(b"\n") + b"\n"
            rows, problems = read_content(tmp_path, f"{HEADER}\n{SECOND}".encode() + middle + SECOND.encode())
            assert problems or (len(rows), rows[0], rows[-1]) == (3, EXPECTED[1], EXPECTED[1])


@pytest.fixture
def workspace(tmp_path):
    company = Company(tmp_path)
    company.case("007").under("x5-pa")
    return company.write()


def test_billed_gives_every_member_of_an_archive_and_any_file_name(workspace):
    text = "invoice_number,account_id,period,amount\n1,007,2024-05,5\n1,007,2024-05,6\n"
    sheet = workbook([line.split(",") for line in text.replace("1,", "2,").split()])
    workspace.billed.mkdir()
    (workspace.billed / "may.zip").write_bytes(zipped({"a.csv": text, "b.xlsx": sheet, "c.txt": "prose"}))
    (workspace.billed / os.fsdecode(b"it's [caf\xe9].csv")).write_text(text.replace("1,", "3,"), "utf-8")
    (workspace.billed / "~$may.xlsx").write_text("lock")
    inputs = read(workspace)
    files = ["billed/it's [café].csv", "billed/may.zip/a.csv", "billed/may.zip/b.xlsx"]
    assert [row["input_file"] for row in inputs.packed["billed"]] == sorted(files * 2)
    assert [problem.file for problem in inputs.problems] == ["billed/may.zip/c.txt"]


def test_a_table_is_found_under_any_spelling_of_its_name(workspace):
    offices = workspace.inputs / "end_offices.csv"
    (workspace.inputs / "End Offices.CSV.gz").write_bytes(gzip.compress(offices.read_bytes()))
    assert "holds the same table" in str(read(workspace).problems[0])
    offices.unlink()
    assert (read(workspace).problems, read(workspace).rows["end_offices"][0]["end_office"]) == ([], "007")


def test_a_code_that_lost_its_zeros_finds_its_row(workspace):
    (workspace.inputs / "factors.csv").write_text(
        "tariff_id,account_id,factor,percent,received_on\nx5-pa,7,piu,40,1/2/24"
    )
    assert read(workspace).rows["factors"][0]["account_id"] == "007"


def test_settings_are_read_as_windows_saves_them(workspace):
    workspace.settings_file.write_bytes("company: Café 0110\r\n".encode("utf-16"))
    assert read_settings(workspace).values["company"] == "Café 0110"


def test_any_damage_to_the_settings_gives_values_or_a_message(workspace):
    dice, counts = random.Random(3), set()
    text = b"company: A\nmemory_limit: 1GB\nsources:\n  - files: a\n"
    text += b"    columns: {carrier: [b, 2]}\n    values: {route: {1: direct}}\n"
    for _ in range(300):
        workspace.settings_file.write_bytes(damaged(damaged(text, dice), dice))
        settings = read_settings(workspace)
        counts.add(bool(settings.problems + read_sources(settings.sections["sources"])[1]))
    assert counts == {True, False}
