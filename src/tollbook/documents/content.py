"""What an invoice's files are made from. A close freezes every column that is named here."""

import datetime as dt
import json
from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

JURISDICTIONS = {"interstate": "Interstate", "intrastate": "Intrastate", "voip": "VoIP", "local": "Local"}


class Face(NamedTuple):
    """A row of fct_invoices."""

    account_id: str
    period: dt.date
    status: str
    invoice_number: str | None
    bill_date: dt.date | None
    due_date: dt.date | None
    dispute_by: dt.date | None
    previous_balance_usd: Decimal
    payments_usd: Decimal
    written_off_usd: Decimal
    adjustments_usd: Decimal
    late_charges_usd: Decimal
    current_charges_usd: Decimal
    total_usd: Decimal
    amount_due_usd: Decimal
    deposit_held_usd: Decimal
    bill_to_name: str
    bill_to_address: str | None
    carriers: str | None
    tariff_name: str | None
    company_name: str
    remittance_address: str | None
    late_charge_pct: Decimal | None
    late_charge_repeats: bool | None

    @property
    def is_draft(self) -> bool:
        return self.status == "draft"


class Line(NamedTuple):
    """A row of fct_invoice_lines, in the order of the CSV's columns. Dates are ISO text."""

    line_number: str
    kind: str
    charge_type: str
    service_period: str
    description: str
    end_office: str | None
    direction: str | None
    traffic: str | None
    route: str | None
    jurisdiction: str | None
    unit: str | None
    item: str | None
    service_id: str | None
    section: str | None
    corrects_period: str | None
    related_invoice: str | None
    dispute_id: str | None
    piu_pct: Decimal | None
    pvu_pct: Decimal | None
    quantity: Decimal | None
    rate: Decimal | None
    amount_usd: Decimal

    @property
    def is_adjustment(self) -> bool:
        """As fct_invoices counts it in adjustments_usd."""
        return self.kind == "adjustment" or self.charge_type == "dispute_credit"


FIRST_FIGURE = Line._fields.index("piu_pct")


class Job(NamedTuple):
    """An invoice to draw."""

    stem: str
    """The name of its files, less their endings."""
    face: Face
    lines_json: str
    """Lists of text, as `line_as_text` gives them. One string is quick to fetch and to hand to another process."""

    def lines(self) -> list[Line]:
        return [
            Line._make(cells[:FIRST_FIGURE] + [cell and Decimal(cell) for cell in cells[FIRST_FIGURE:]])
            for cells in json.loads(self.lines_json)
        ]


def line_as_text() -> str:
    """SQL for a line's cells. They are text because JSON would make floats of decimals."""
    return f"[{', '.join(f'cast({name} as varchar)' for name in Line._fields)}]"


def total(lines: Iterable[Line]) -> Decimal:
    return sum((line.amount_usd for line in lines), Decimal(0))
