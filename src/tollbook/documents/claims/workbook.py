"""A claim's workbook: a row for each error, with the columns of carriers' claim forms."""

import datetime as dt
from decimal import Decimal
from pathlib import Path
from typing import Any

import xlsxwriter

from tollbook.documents.claims.content import REASONS, Claim, calculation_of, explanation_of
from tollbook.exports.sheets import HEADING, number_format, write_cell, write_rows
from tollbook.sql import Record

PROSE = ("Explanation", "Calculation")


def write_claim_workbook(claim: Claim, path: Path) -> None:
    rows = [_row(claim, line) for line in claim.lines]
    headings = list(rows[0])
    with path.open("wb") as file, xlsxwriter.Workbook(file, {"in_memory": True}) as workbook:
        created = dt.datetime.combine(claim.head["opened_on"], dt.time())
        workbook.set_properties({"title": claim.wording.title, "author": claim.head["company"], "created": created})
        sheet = workbook.add_worksheet("Claim")
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        heading_style = workbook.add_format(HEADING)
        for column, heading in enumerate(headings):
            write_cell(sheet, 0, column, heading, heading_style)
        styles = [workbook.add_format(_look(heading, rows)) for heading in headings]
        write_rows(sheet, headings, (list(row.values()) for row in rows), styles)


def _row(claim: Claim, line: Record) -> Record:
    """Each row stands alone, as the other side pastes them into a log of its own."""
    head = claim.head
    return {
        "Claim number": head["claim_id"],
        "Claim date": head["opened_on"],
        "Claim type": claim.wording.title,
        "From": head["company"],
        "To": head["name"],
        "Account": head["account_id"],
        "BAN": head["ban"],
        "ACNA": head["acna"],
        "OCN": head["ocn"],
        "Carrier code": head["carriers"],
        "Invoice": line["invoice_number"],
        "Bill date": line["bill_date"],
        "Invoice total": line["invoice_total_usd"],
        "Usage from": line["usage_from"],
        "Usage thru": line["usage_thru"],
        "End office": line["end_office"],
        "Circuit": line["service_id"],
        "Element": line["element_name"],
        claim.wording.amount_label: line["claimed_usd"],
        **({"Amount withheld": line["withheld_usd"]} if claim.is_dispute else {}),
        "Reason": REASONS[line["cause"]],
        "Explanation": explanation_of(line),
        "Tariff": head["tariff_name"],
        "Tariff section": line["section"],
        "Calculation": calculation_of(line) or None,
    }


def _look(heading: str, rows: list[Record]) -> dict[str, Any]:
    look: dict[str, Any] = {"valign": "top", "text_wrap": heading in PROSE}
    if any(isinstance(row[heading], Decimal) for row in rows):
        return look | {"num_format": number_format("amount_usd", "DECIMAL(18,2)")}
    if any(isinstance(row[heading], dt.date) for row in rows):
        return look | {"num_format": number_format("day", "DATE"), "align": "left"}
    return look
