"""The shipped rows against the text of the filings."""

import csv
import re
from decimal import Decimal

import pytest
from support.shared_files import REPOSITORY, shared

from tollbook.inputs.tables.catalogue import PRICES

# XO 2.1.3.10 limits the company's liability. It prices nothing.
NOT_PRICES = {"xo-fl": {Decimal(1000)}}


def seed(name):
    with (REPOSITORY / "seeds" / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


ITEMS, RATES = seed("catalogue/catalogue_items.csv"), seed("tariffs/tariff_rates.csv")


@pytest.mark.parametrize("tariff_id", [tariff["tariff_id"] for tariff in seed("tariffs/tariffs.csv")])
def test_the_shipped_prices_are_those_that_the_filing_prints(tariff_id):
    text = shared(f"filings/{tariff_id}.txt").read_text(encoding="utf-8")
    printed = {Decimal(figure.replace(",", "")) for figure in re.findall(r"\\\$ ?(\d[\d,]*(?:\.\d+)?)", text)}
    shipped = {Decimal(item[name]) for item in ITEMS if item["tariff_id"] == tariff_id for name in PRICES if item[name]}
    shipped |= {Decimal(rate["rate"]) * Decimal(rate["miles"] or 1) for rate in RATES if rate["tariff_id"] == tariff_id}
    assert printed - NOT_PRICES.get(tariff_id, set()) - {0} == shipped - {0}
