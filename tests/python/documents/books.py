"""The two invoice marts, made from their contracts and filled by a test, so that drawing needs no dbt."""

import csv
import datetime as dt
from decimal import Decimal
from itertools import count

import yaml
from pypdf import PdfReader
from support.shared_files import REPOSITORY

from tollbook.documents.invoices import write_invoices
from tollbook.publication import Publication
from tollbook.sql import connect, create_table

CONTRACTS = {
    mart: {
        column["name"]: column["data_type"]
        for column in yaml.safe_load((REPOSITORY / f"models/marts/invoicing/{mart}.yml").read_bytes())["models"][0][
            "columns"
        ]
    }
    for mart in ("fct_invoices", "fct_invoice_lines")
}
DRAFT = {"status": "draft", "invoice_number": None, "bill_date": None, "due_date": None}


def pages_of(path):
    """The text of each page, with single spaces between its words."""
    return [" ".join(page.extract_text().split()) for page in PdfReader(path, strict=True).pages]


def rows_of(path):
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def contents_of(folder):
    return {path.name: path.read_bytes() for path in folder.glob("[!.]*")}


def usage(office="ERIEPAXE", **columns):
    return {
        "kind": "usage",
        "description": f"Intrastate originating minutes, {office}, direct, May 1–31",
        "end_office": office,
        "route": "direct",
        "jurisdiction": "intrastate",
        "unit": "minute",
        "quantity": 1000,
        "rate": "0.0125",
        "amount_usd": "12.50",
    } | columns


class Books:
    def __init__(self, folder):
        self.folder, self.invoices, self.lines = folder, [], []
        self._runs = count(1)
        self._last = folder / "absent"

    def invoice(self, account_id="IXC", lines=None, **columns):
        key = {"account_id": account_id, "period": "2024-05-01"}
        lines = lines or [usage()]
        for number, line in enumerate(lines, 1):
            self.lines.append(
                key | {"line_number": number, "service_period": "2024-05-01", "charge_type": line["kind"]} | line
            )
        total = sum(Decimal(line["amount_usd"]) for line in lines)
        face = {name: 0 for name in CONTRACTS["fct_invoices"] if name.endswith("_usd")} | {
            "status": "closed",
            "invoice_number": f"INV-{len(self.invoices) + 1:06d}",
            "bill_date": "2024-06-01",
            "due_date": "2024-07-01",
            "bill_to_name": "Example Long Distance",
            "company_name": "Example Telephone",
            "total_usd": total,
            "current_charges_usd": total,
            "amount_due_usd": total,
        }
        self.invoices.append(key | face | columns)
        return self

    def write(self):
        """As one more run would. Gives its invoices folder."""
        out = self.folder / f"out{next(self._runs)}"
        out.mkdir()
        with connect() as marts:
            for mart, rows in zip(CONTRACTS, (self.invoices, self.lines), strict=True):
                create_table(marts, mart, CONTRACTS[mart], rows)
            write_invoices(Publication(marts, {}, dt.date(2024, 6, 5), out, self._last))
        self._last = out
        return out / "invoices"

    def pdf(self):
        (path,) = self.write().glob("*.pdf")
        return path

    def pages(self):
        return pages_of(self.pdf())

    def rows(self):
        return rows_of(self.pdf().with_suffix(".csv"))
