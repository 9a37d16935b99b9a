"""A year of bills as a billing bureau exports them, a file a month, under the tariff of the worked case `bureau`."""

import csv
import datetime as dt
import random
import shutil
from collections.abc import Iterator
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path

from benchmark.data import Shape, write_calls, write_table
from tollbook.publish.database import published
from tollbook.sql import value
from tollbook.workspace import Workspace

CASE = Path(__file__).parents[2] / "tests/cases/bureau/inputs"
MONTHS, OFFICES, MILES = 12, 50, 14
ONE_WRONG_RATE_IN = 1000
HEADINGS = "CIC,Invoice No,Bill Date,CLLI,Usage From,Usage Thru,Juris,O/T,Rate Element,MOU,Miles,Rate,Amount"
SETTINGS = """\
company: Benchmark Telephone
sources:
  - files: "InvDetail_*.csv"
    table: billed
    values:
      element: {Tandem Sw Termination: tandem_termination, Tandem Sw Facility: tandem_facility}
"""
_FEDERAL = {"Tandem Sw Termination": "0.001900", "Tandem Sw Facility": "0.000360"}
RATES = {
    ("INTER", "O"): {"Local Switching": "0.022400", **_FEDERAL},
    ("VOIP", "O"): {"Local Switching": "0.022400", **_FEDERAL},
    ("INTRA", "O"): {
        "Local Switching": "0.031500",
        "Carrier Common Line": "0.015000",
        "Tandem Sw Termination": "0.002100",
        "Tandem Sw Facility": "0.000400",
    },
    ("INTER", "T"): _FEDERAL,
    ("INTRA", "T"): _FEDERAL,
}
LINES_AN_ACCOUNT = MONTHS * OFFICES * sum(map(len, RATES.values()))


def write_bills(folder: Path, lines: int) -> tuple[int, Decimal]:
    """Gives the number of lines, which is at least `lines`, and their sum. Only the last bill's dates have calls."""
    carriers = [f"{200 + n:04}" for n in range(-(-lines // LINES_AN_ACCOUNT))]
    offices, inputs = [f"OFFICE{n:03}DS0" for n in range(OFFICES)], folder / "inputs"
    write_table(
        inputs / "end_offices.csv",
        "end_office tariff_id timezone transport_miles",
        [(office, "own-oh", "America/New_York", MILES) for office in offices],
    )
    write_table(
        inputs / "accounts.csv",
        "account_id tariff_id carrier name",
        [(f"A{carrier}", "own-oh", carrier, f"Carrier {carrier}") for carrier in carriers],
    )
    for table in ("tariffs", "tariff_rules", "rates"):
        shutil.copy(CASE / f"{table}.csv", inputs)
    (folder / "tollbook.yml").write_text(SETTINGS)
    calls = Shape(lines // 10, OFFICES, 4 * len(carriers), len(carriers), days=31, first_day="2024-03-16")
    write_calls(folder / "cdrs" / "calls.csv", calls)
    total = sum(_write_bill(folder / "billed", month, carriers, offices) for month in range(MONTHS))
    return len(carriers) * LINES_AN_ACCOUNT, Decimal(total)


def _write_bill(folder: Path, month: int, carriers: list[str], offices: list[str]) -> Decimal:
    first, last = (dt.date(2023 + (3 + n) // 12, (3 + n) % 12 + 1, day) for n, day in ((month, 16), (month + 1, 15)))
    billed_on, dice, total = last + dt.timedelta(5), random.Random(month), Decimal(0)
    folder.mkdir(exist_ok=True)
    with (folder / f"InvDetail_{billed_on:%Y%m%d}.csv").open("w", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerows([["Example Billing Bureau"], [], HEADINGS.split(",")])
        for carrier in carriers:
            for office in offices:
                start = [carrier, f"{billed_on:%y%j}{carrier}", f"{billed_on:%m/%d/%Y}", office]
                start += [f"{first:%m/%d/%Y}", f"{last:%m/%d/%Y}"]
                charges = list(_charges(dice))
                writer.writerows([*start, *cells, f"${amount:,}"] for cells, amount in charges)
                subtotal = sum(amount for _, amount in charges)
                writer.writerow(["", "", "", f"Subtotal {office}", *[""] * 8, f"${subtotal:,}"])
                total += subtotal
        writer.writerow(["Grand Total", *[""] * 11, f"${total:,}"])
    return total


def _charges(dice: random.Random) -> Iterator[tuple[list[object], Decimal]]:
    for (jurisdiction, direction), rates in RATES.items():
        minutes = dice.randrange(1, 200_000)
        for element, printed in rates.items():
            rate = Decimal(printed) * (1 if dice.randrange(ONE_WRONG_RATE_IN) else 2)
            miles = MILES if element.endswith("Facility") else None
            amount = (minutes * (miles or 1) * rate).quantize(Decimal("0.01"), ROUND_HALF_UP)
            yield [jurisdiction, direction, element, f"{minutes:,}", miles, rate], amount


def billed_usd(folder: Path) -> Decimal:
    with published(Workspace(folder)) as marts:
        return Decimal(value(marts, "select sum(billed_usd) from fct_bill_comparisons"))
