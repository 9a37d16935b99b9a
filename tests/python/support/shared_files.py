"""The worked cases of tests/cases, and outside files, which lie beside the repository and are never copied into it."""

import csv
import shutil
from collections import Counter
from decimal import Decimal
from pathlib import Path

import pytest

from support.company import query

REPOSITORY = Path(__file__).parents[3]
SHARED = REPOSITORY.parent / "shared"
CASES = ("small", "five-tariffs", "local-and-contracts")


def shared(name):
    if not (SHARED / name).exists():
        pytest.skip(f"../shared/{name} is not beside the repository")
    return SHARED / name


def copy_case(name, folder):
    """`name` is a folder of tests/cases, like `small` or `bills/lump-sum-credit`."""
    return shutil.copytree(REPOSITORY / "tests/cases" / name, folder, dirs_exist_ok=True)


def assert_case_is_right(folder):
    with (folder / "expected_usage_charges.csv").open() as file:
        expected = list(csv.DictReader(file))
    lines = query(folder, f"select {', '.join(expected[0])} from fct_usage_charges")
    assert Counter(map(_comparable, lines)) == Counter(map(_comparable, expected))
    with (folder / "expected_record_balance.csv").open() as file:
        (balance,) = csv.DictReader(file)
    sums = ", ".join(f"sum({name}) as {name}" for name in balance)
    assert query(folder, f"select {sums} from fct_record_balance") == [
        {name: Decimal(figure) for name, figure in balance.items()}
    ]


def _comparable(line):
    figures = ("quantity", "rate", "amount_usd")
    return tuple(
        None if value in (None, "") else Decimal(value) if name in figures else str(value)
        for name, value in line.items()
    )
