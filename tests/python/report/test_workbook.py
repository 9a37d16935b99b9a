"""What out/report.xlsx holds."""

import datetime as dt
from decimal import Decimal

import openpyxl
import pytest
from report.reading import AWKWARD, read_page, rewritten, usd

from tollbook.exports.sheets import Sheet, write_workbook
from tollbook.report import tables
from tollbook.sql import connect, literal


def rows_of(sheet):
    headings, *rows = sheet.values
    return [dict(zip(headings, row, strict=True)) for row in rows]


@pytest.fixture(scope="module")
def workbook(pencil):
    return openpyxl.load_workbook(pencil / "report.xlsx")


def test_the_summary_comes_first_with_figures_as_numbers(workbook):
    lines = {label: figure for label, figure, _ in workbook.worksheets[0].values if figure is not None}
    assert [lines[label] for label in ("Expected", "Billed", "At risk", "Volume", "Rate")] == [
        348, 312.5, 80.5, -58, 22.5,
    ]  # fmt: skip


def test_a_sheet_has_typed_and_formatted_cells_under_a_frozen_filter(workbook):
    sheet = workbook["Differences"]
    cells = {heading.value: cell for heading, cell in zip(sheet[1], sheet[2], strict=True)}
    assert (cells["Month"].value, cells["Month"].number_format) == (dt.datetime(2024, 5, 1), "yyyy-mm")
    assert (cells["Difference"].value, cells["Difference"].number_format[:9]) == (-58, "$#,##0.00")
    assert (cells["Our quantity"].value, cells["Billed quantity"].value) == (10_000, 5_000)
    assert (sheet.freeze_panes, sheet.auto_filter.ref[:3]) == ("A2", "A1:")


def test_names_stay_text_and_no_phone_number_is_shown(workbook):
    assert set(AWKWARD) <= {row["Name"] for row in rows_of(workbook["Accounts"])}
    cells = [cell for sheet in workbook for row in sheet.rows for cell in row]
    assert [cell for cell in cells if cell.data_type == "f" or "55501" in str(cell.value)] == []
    assert [cell for cell in cells if cell.hyperlink and cell.hyperlink.target] == []


def test_an_export_keeps_awkward_text_and_a_date_too_early_for_a_spreadsheet(tmp_path):
    names = f"select unnest([{', '.join(map(literal, AWKWARD))}]) as name, date '0024-03-04' as day"
    write_workbook(connect(), [Sheet("names", names)], tmp_path / "names.xlsx")
    assert rows_of(openpyxl.load_workbook(tmp_path / "names.xlsx").active) == [
        {"name": name, "day": "0024-03-04"} for name in AWKWARD
    ]


def test_every_table_of_the_page_has_a_linked_sheet_with_the_same_dollars(demo):
    workbook, page = openpyxl.load_workbook(demo / "out/report.xlsx"), read_page(demo / "out")
    assert [cell.value for cell in workbook["Summary"]["A"] if cell.hyperlink] == workbook.sheetnames[1:]
    titles = {heading.text for heading in page.find("h3")} & {
        table.attributes["aria-label"] for table in page.find("table")
    }
    assert {"Causes", "Open findings", "Aging", "Journal totals", "Accounts"} <= titles <= set(workbook.sheetnames)
    for title in titles:
        for shown, stored in zip(page.rows(title), rows_of(workbook[title]), strict=False):
            amounts = {name: usd(text) for name, text in shown.items() if text.lstrip("-").startswith("$")}
            assert amounts == {name: Decimal(str(stored[name])) for name in amounts}


def test_a_long_table_is_cut_with_its_whole_total_and_a_word_on_the_rest(pencil, tmp_path, monkeypatch):
    monkeypatch.setattr(tables, "SHEET_ROWS", 2)
    sheet = openpyxl.load_workbook(rewritten(pencil, tmp_path, lambda marts: None) / "report.xlsx")["Invoices"]
    *rows, _, total, note = rows_of(sheet)
    assert (len(rows), total["Total"]) == (2, 359.6)
    assert note["Month"] == "The first 2 of 4 rows. For the rest: tollbook export fct_invoices"
