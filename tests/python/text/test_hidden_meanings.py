"""What a file means but does not write in each cell: merges, escapes, code pages, zones and the order of dates."""

# ruff: noqa: RUF001
import datetime as dt
import io
from decimal import Decimal

import openpyxl
import pytest
import xlsxwriter
from support.intake import workbook

from tollbook.inputs import cells
from tollbook.inputs.packed_rows import PackedRows
from tollbook.inputs.reader import read_inputs
from tollbook.inputs.spec import Column, Table
from tollbook.inputs.table_files import read_table_file
from tollbook.progress import Progress
from tollbook.text.containers import opened
from tollbook.text.decoding import line_blocks
from tollbook.text.spreadsheets import UNCALCULATED, sheet_rows
from tollbook.workspace import Workspace

TABLE = Table(
    "lines",
    "",
    [
        Column("direction", cells.DIRECTION, ""),
        Column("rate", cells.RATE, ""),
        Column("amount", cells.MONEY, ""),
        Column("paid_on", cells.DATE, ""),
        Column("period", cells.PERIOD, ""),
    ],
)


def read(folder, content, name="lines"):
    (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    rows, problems = read_table_file(TABLE, folder / name, name)
    return rows, list(map(str, problems))


def merged(*areas):
    rows = [["Rates"], ["direction", "rate", "amount"], ["terminating", 1, 5], ["originating", 2, 7]]
    book = openpyxl.load_workbook(io.BytesIO(workbook(rows)))
    for area in ("A1:C1", *areas):
        book.active.merge_cells(area)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


@pytest.mark.parametrize(
    ("areas", "expected"),
    [
        (["A3:A4"], [("terminating", 1, 5), ("terminating", 2, 7)]),
        (["B3:B4"], [("terminating", 1, 5), ("originating", 1, 7)]),
        (["A3:A4", "B3:B4", "C3:C4"], [("terminating", 1, 5)]),
    ],
)
def test_a_cell_merged_over_rows_holds_for_each(tmp_path, areas, expected):
    rows, problems = read(tmp_path, merged(*areas))
    assert ([(row["direction"], row["rate"], row["amount"]) for row in rows], problems) == (expected, [])


@pytest.mark.parametrize(("area", "row"), [("C3:C4", 4), ("B3:C3", 3)])
def test_a_merged_amount_is_neither_doubled_nor_blank(tmp_path, area, row):
    (problem,) = read(tmp_path, merged(area))[1]
    assert f"row {row}, column amount: It is merged" in problem


def test_a_formula_saved_as_zero_and_an_escaped_line_end():
    with xlsxwriter.Workbook(saved := io.BytesIO()) as book:
        book.add_worksheet().write_row(0, 0, ["=1+1", 0, "a\r\nb"])
    assert list(sheet_rows(saved)) == [[UNCALCULATED, "0", "a\r\nb"]]


@pytest.mark.parametrize(
    ("time", "number_format", "shown"),
    [
        ((9, 5, 0), "m/d/yy h:mm", "2026-03-02 09:05"),
        ((0, 0, 0), '[$-en-US]m/d/yy h:mm "EST"', "2026-03-02 00:00"),
        ((9, 5, 7), "m/d/yy h:mm", "2026-03-02 09:05:07"),
        ((9, 5, 0), "m/d/yy h:mm:ss", "2026-03-02 09:05:00"),
    ],
)
def test_a_time_has_seconds_only_if_its_cell_does(time, number_format, shown):
    assert list(sheet_rows(io.BytesIO(workbook([[(dt.datetime(2026, 3, 2, *time), number_format)]])))) == [[shown]]


RUSSIAN = ["Ростелеком", "ООО Связь Москва", "Иван Петров", "Сергей Кузнецов", "Новосибирск"]
GREEK = ["Αθήνα", "Γιώργος Παπαδόπουλος", "ΟΤΕ ΑΘΗΝΑ", "Ελληνικές Τηλεπικοινωνίες", "Θεσσαλονίκη"]
WESTERN = [
    "Café Müller",
    "São João, Conceição",
    "Größe à côté",
    "“Ñandú” – 5 €",
    "äää ÿÿÿÿ",
    "Hääyö",
    "•••• ½",
    "Alþýðubandalag",
]


@pytest.mark.parametrize(
    ("page", "names"),
    [("cp1251", [*RUSSIAN, "МОСКВА", "Київстар"]), ("koi8_r", RUSSIAN), ("cp866", RUSSIAN), ("cp1253", GREEK),
     ("cp1252", WESTERN)],
)  # fmt: skip
def test_one_name_shows_the_code_page(page, names):
    texts = [f"name,amount\n{name},1\n" for name in names]
    assert [b"".join(line_blocks(io.BytesIO(text.encode(page)))).decode() for text in texts] == texts


# One column of type INT96, started_at, with 2026-04-01 02:00.
INT96 = bytes.fromhex(
    "504152311500152415242c15021500150615061c000000020000000201004071618c060000cc8d25001504192c35001806736368656d6115"
    "020015062502180a737461727465645f6174001602191c191c26001c15061925060019180a737461727465645f617415001602164a164a26"
    "08491c150015001502003c290619260002000000164a16022608164a002820706172717565742d6370702d6172726f772076657273696f6e"
    "2032362e302e31191c1c0000008c00000050415231"
)


def test_an_int96_time_is_in_utc(tmp_path):
    (tmp_path / "calls").write_bytes(INT96)
    with opened(tmp_path / "calls", None, ()) as content:
        assert content.read() == b"started_at\n2026-04-01 02:00:00+00\n"


def dated(dates, column="paid_on"):
    return f"{column},amount\n" + "".join(f"{date}/2024,1\n" for date in dates.split())


@pytest.mark.parametrize(
    ("content", "name", "sign"),
    [
        (dated("03/05 09/05 11/05 02/06 07/06"), "lines", "rows in order"),
        (dated("03/05 09/05"), "lines-2024-05.csv", "file's name"),
        (dated("01/04 01/05", "period"), "lines", "begin a month"),
        ("paid_on;amount\n03/05/2024;1,50\n", "lines", "decimal commas"),
    ],
)
def test_a_sign_of_the_day_first_is_an_error(tmp_path, content, name, sign):
    (problem,) = read(tmp_path, content, name)[1]
    assert "row 2" in problem
    assert sign in problem


@pytest.mark.parametrize(
    "dates",
    ["05/03 05/09 05/11 06/02 06/07", "03/05 09/05 11/05 02/06 07/06 07/13", "04/01 05/01 06/01", "09/05 02/06"],
)
def test_dates_with_no_such_sign_are_month_first(tmp_path, dates):
    rows, problems = read(tmp_path, dated(dates), "lines-2024-06.csv")
    assert (rows[0]["paid_on"].month, problems) == (int(dates[:2]), [])


def test_other_tables_and_weak_signs_cast_doubt(tmp_path, monkeypatch):
    workspace, notices = Workspace(tmp_path), []
    monkeypatch.setattr(Progress, "notice", lambda _, text: notices.append(text))
    workspace.inputs.mkdir()
    tables = [Table(name, "", TABLE.columns) for name in ("payments", "disputes")]
    monkeypatch.setattr("tollbook.inputs.reader.all_tables", lambda: tables)
    (workspace.inputs / "payments.csv").write_text(dated("02/05 03/05 09/05"))
    assert read_inputs(workspace, {}, Progress()).problems == []
    assert "payments.csv are read month first, though" in notices[0]
    (workspace.inputs / "disputes.csv").write_text(dated("31/05"))
    problem = str(read_inputs(workspace, {}, Progress()).problems[-1])
    assert "payments.csv, row 2, column paid_on: Its date could be February 5 or May 2, and inputs/disputes" in problem


def test_packed_rows_never_round():
    rows = PackedRows({"amount": "decimal(14, 2)"})
    rows.add([{"amount": Decimal("999999999999.99")}, {"amount": None}, {"amount": Decimal("0E-14")}], {})
    assert list(rows.values_of("amount")) == [(Decimal("999999999999.99"),), (None,), (0,)]
    with pytest.raises(ValueError, match="more decimals"):
        rows.add([{"amount": Decimal("1.255")}], {})
