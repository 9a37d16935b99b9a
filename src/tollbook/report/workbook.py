"""out/report.xlsx: a summary sheet, then a sheet for each table that has rows."""

import datetime as dt
import math
from functools import cache
from pathlib import Path
from typing import Any

import xlsxwriter

from tollbook.exports.sheets import HEADING, number_format, write_cell, write_rows
from tollbook.formatting import long_date
from tollbook.report.cells import PROSE, cell_text, column_class
from tollbook.report.contents import Report
from tollbook.report.tables import Listing

NAVY, SOFT = "#1f3a5f", "#566472"
DOLLARS = number_format("amount_usd", "DECIMAL(18,2)")
SUMMARY_WIDTHS = (26, 18, 110)
LINE_HEIGHT = 15


def write_report_workbook(report: Report, path: Path) -> None:
    listings = [listing for key, listing in report.listings.items() if listing.count and key != "worth_most"]
    with path.open("wb") as file, xlsxwriter.Workbook(file, {"in_memory": True}) as workbook:
        # With the as-of date for its own, the same marts give the same bytes.
        workbook.set_properties({"title": report.subject, "created": dt.datetime.combine(report.as_of, dt.time())})
        style = cache(lambda **properties: workbook.add_format({"valign": "top", **properties}))
        _Summary(_new_sheet(workbook, "Summary"), style).write(report, listings)
        for listing in listings:
            _write_listing(_new_sheet(workbook, listing.table.title), style, listing)


def _new_sheet(workbook: Any, name: str) -> Any:
    sheet = workbook.add_worksheet(name)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.set_footer("&L&A&R&P of &N")
    return sheet


def _write_listing(sheet: Any, style: Any, listing: Listing) -> None:
    columns = listing.table.columns | listing.table.sheet_columns
    looks = [_look(name, listing.types[name]) for name in columns]
    for column, (heading, look) in enumerate(zip(columns.values(), looks, strict=True)):
        # The indent keeps a heading clear of its filter button.
        place = {"align": "right", "indent": 2} if look["align"] == "right" else {}
        write_cell(sheet, 0, column, heading, style(**HEADING, **place))
    rows = ([_content(name, row[name]) for name in columns] for row in listing.rows)
    write_rows(sheet, list(columns.values()), rows, [style(**look) for look in looks])
    sheet.repeat_rows(0)
    # The empty row keeps the total out of a sort or a filter.
    below = len(listing.rows) + 2
    is_cut = listing.count > len(listing.rows)
    if listing.totals:
        totals = {next(iter(columns)): "Total of all" if is_cut else "Total"} | listing.totals
        for column, (name, look) in enumerate(zip(columns, looks, strict=True)):
            write_cell(sheet, below, column, totals.get(name), style(**look, bold=True, top=1))
    if is_cut:
        write_cell(sheet, below + 1, 0, _rest(listing), style(font_color=SOFT))


def _content(name: str, content: Any) -> Any:
    return cell_text(name, content) if isinstance(content, bool) else content


def _look(name: str, sql_type: str) -> dict[str, Any]:
    return {
        "num_format": '0.00"%"' if name.endswith("_pct") else number_format(name, sql_type),
        "align": "right" if column_class(name, sql_type) == "n" else "left",
        "text_wrap": name in PROSE,
    }


def _rest(listing: Listing) -> str:
    return (
        f"The first {len(listing.rows):,} of {listing.count:,} rows. For the rest: tollbook export {listing.table.mart}"
    )


class _Summary:
    """Lines of a label, a figure and a sentence."""

    def __init__(self, sheet: Any, style: Any) -> None:
        self.sheet, self.style, self.row = sheet, style, 0

    def write(self, report: Report, listings: list[Listing]) -> None:
        self.sheet.hide_gridlines(2)
        for column, width in enumerate(SUMMARY_WIDTHS):
            self.sheet.set_column(column, column, width)
        self._text(report.company, bold=True, font_size=16, font_color=NAVY)
        self._text(f"{report.subject} as of {long_date(report.as_of)}", font_color=SOFT)
        self.row += 1
        self._text(report.headline.verdict, font_size=12)
        self._heading("Summary", "Amount")
        for figure in report.headline.figures:
            self._line(figure.label, figure.amount_usd, figure.note, bold=True)
        if findings := report.listings["worth_most"].rows:
            self._heading("Findings worth most", "At stake")
            for finding in findings:
                self._line(finding["account_id"], finding["amount_usd"], finding["message"])
        if causes := report.listings["causes"].rows:
            self._heading("From expected to billed", "Amount")
            self._line("Expected", report.headline.expected.amount_usd, "", bold=True)
            for cause in causes:
                self._line(cause["cause"], cause["net_usd"], cause["meaning"])
            self._line("Billed", report.headline.billed.amount_usd, "", bold=True)
        if listings:
            self._heading("Sheets", "Rows")
            for listing in listings:
                self._link(listing)
        self._heading("Terms", "")
        for term, meaning in report.terms.items():
            self._line(term, None, meaning)

    def _text(self, text: str, **look: Any) -> None:
        write_cell(self.sheet, self.row, 0, text, self.style(**look))
        self.row += 1

    def _heading(self, title: str, figure: str) -> None:
        self.row += 1
        for column, text in enumerate((title, figure or None, None)):
            write_cell(self.sheet, self.row, column, text, self.style(**HEADING, align="right" if column else "left"))
        self.row += 1

    def _line(self, label: str | None, figure: Any, note: str, *, bold: bool = False, shape: str = DOLLARS) -> None:
        self.sheet.set_row(self.row, LINE_HEIGHT * max(1, math.ceil(len(note) / SUMMARY_WIDTHS[2])))
        write_cell(self.sheet, self.row, 0, label, self.style(bold=bold))
        write_cell(self.sheet, self.row, 1, figure, self.style(bold=bold, num_format=shape))
        write_cell(self.sheet, self.row, 2, note or None, self.style(text_wrap=True, align="left", indent=1))
        self.row += 1

    def _link(self, listing: Listing) -> None:
        title, note = listing.table.title, listing.table.note.replace("`", "")
        if listing.count > len(listing.rows):
            note += f" {_rest(listing)}"
        self._line(None, len(listing.rows), note, shape="#,##0")
        self.sheet.write_url(self.row - 1, 0, f"internal:'{title}'!A1", self.style(font_color="#24598f"), title)
