"""The vendor's lines as a billing bureau exports them: titles, the trade's headings and words, and subtotals."""

import calendar
import csv
from decimal import Decimal
from itertools import groupby
from pathlib import Path

from tollbook.formatting import number
from tollbook.sql import Record

SOURCE = """\
  # As `tollbook inspect billed/vendor.csv --write` saves it.
  - files: "vendor*.csv"
    table: billed
    columns:
      invoice_number: Invoice No
      ban: BAN
      carrier: CIC
      period: Month
      usage_from: Usage From
      usage_thru: Usage Thru
      end_office: CLLI
      direction: O/T
      jurisdiction: Juris
      quantity: MOU/Qty
      rate: Rate
      amount: Amount
      unit: UOM
      traffic: Traffic
      route: Routing
      bill_date: Bill Date
      item: Item
      service_id: Circuit ID
      kind: Charge Type
"""
HEADINGS = [
    "BAN", "CIC", "Invoice No", "Bill Date", "Month", "Usage From", "Usage Thru", "Charge Type", "CLLI", "O/T",
    "Traffic", "Routing", "Juris", "Item", "Circuit ID", "UOM", "MOU/Qty", "Rate", "Amount",
]  # fmt: skip
WORDS = {
    "usage": "USG", "recurring": "MRC", "one_time": "NRC", "credit": "CR",
    "originating": "O", "terminating": "T", "standard": "STD", "toll_free": "8YY",
    "interstate": "INTER", "intrastate": "INTRA", "minute": "MOU", "toll_free_query": "8YY QUERY",
}  # fmt: skip


def write_export(path: Path, lines: list[Record], accounts: list[Record]) -> None:
    by_id = {account["account_id"]: account for account in accounts}
    rows = [["Made-Up Billing Bureau"], ["Carrier access invoice detail, January to March 2024"], [], HEADINGS]
    for invoice, grouped in groupby(lines, lambda line: line["invoice_number"]):
        own = list(grouped)
        rows += [*(_row(line, by_id[line["account_id"]]) for line in own), _total(f"Invoice total {invoice}", own)]
    path.parent.mkdir(exist_ok=True)
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, lineterminator="\n").writerows([*rows, [], _total("Grand Total", lines)])


def _row(line: Record, account: Record) -> list[str]:
    first = line["period"]
    last = first.replace(day=calendar.monthrange(first.year, first.month)[1])
    worded = ("kind", "end_office", "direction", "traffic", "route", "jurisdiction", "item", "service_id", "unit")
    return [
        account["ban"],
        account["carriers"],
        line["invoice_number"],
        f"{line['bill_date']:%m/%d/%Y}",
        f"{first:%m/%Y}",
        f"{first:%m/%d/%Y}",
        f"{last:%m/%d/%Y}",
        *(WORDS.get(line[column], (line[column] or "").replace("_", " ").upper()) for column in worded),
        number(line["quantity"]),
        number(line["rate"]),
        _dollars(line["amount"]),
    ]


def _total(label: str, lines: list[Record]) -> list[str]:
    return [label, *[""] * (len(HEADINGS) - 2), _dollars(sum((line["amount"] for line in lines), Decimal(0)))]


def _dollars(amount: Decimal) -> str:
    return f"(${-amount:,.2f})" if amount < 0 else f"${amount:,.2f}"
