"""A workspace that a test fills row by row, runs, and queries."""

import csv
import datetime as dt
import subprocess
import sys
from collections import defaultdict
from itertools import count
from pathlib import Path

import yaml

from tollbook import pipeline
from tollbook.publish.database import published
from tollbook.sql import records
from tollbook.workspace import Workspace

# Two numbers in each tariff's state, and one outside all of them.
NUMBERS = {
    "x5-pa": ("2155550100", "4125550101"),
    "peerless-pa": ("2155550100", "4125550101"),
    "x5-ny": ("2125550100", "5185550101"),
    "xo-fl": ("3055550100", "8135550101"),
    "xchange-md": ("4105550100", "3015550101"),
}
OUT_OF_STATE = "3125550102"
TOLL_FREE = "8005550103"


def write_csv(path, rows):
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(name for row in rows for name in row)), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


def tollbook(*arguments, **options):
    """The command, as a user runs it."""
    command = [sys.executable, "-m", "tollbook", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, check=False, **options)


def query(folder, sql):
    with published(Workspace(Path(folder))) as connection:
        return records(connection, sql)


class Company:
    def __init__(self, folder, **settings):
        self.folder = Path(folder)
        self.settings = {"company": "Example Telephone", **settings}
        self.files = defaultdict(list)
        self.call_ids = count(1)

    def add(self, table, **row):
        """`table` is an input table's name, or a path like `cdrs/may.csv` or `billed/may.csv`."""
        self.files[table if "/" in table else f"inputs/{table}.csv"].append(row)
        return row

    def write(self):
        for name, rows in self.files.items():
            if rows:
                write_csv(self.folder / name, rows)
            else:
                (self.folder / name).unlink(missing_ok=True)
        self.folder.mkdir(parents=True, exist_ok=True)
        (self.folder / "tollbook.yml").write_text(yaml.safe_dump(self.settings))
        return Workspace.open(self.folder)

    def run(self, as_of="2024-12-31"):
        return pipeline.run(self.write(), dt.date.fromisoformat(as_of))

    def query(self, sql):
        return query(self.folder, sql)

    def rows(self, mart, columns="*", **where):
        """Tuples of the columns, with decimals and dates as plain text, in order of those columns."""
        conditions = " and ".join(
            f"{name} = '{str(value).replace(chr(39), chr(39) * 2)}'" for name, value in where.items()
        )
        found = self.query(f"select {columns} from {mart} where {conditions or 'true'} order by all")
        return [tuple(map(plain, row.values())) for row in found]

    def case(self, name):
        return Case(self, name)


def plain(value):
    """Decimal('1.50') is '1.5', so that expected values read as a pencil gives them."""
    if hasattr(value, "as_tuple"):
        return f"{value.normalize():f}"
    return value.isoformat() if isinstance(value, dt.date) else value


class Case:
    """An account and an end office of their own, both called `name`, so that cases share a run and nothing else."""

    def __init__(self, company, name):
        self.company, self.name = company, name
        self.tariff = None

    def under(self, tariff, office=(), **account):
        self.tariff = tariff
        place = {"end_office": self.name, "tariff_id": tariff, "timezone": "America/New_York"}
        self.company.add("end_offices", **place | dict(office))
        self.company.add("accounts", **{"name": self.name, "carrier": self.name} | self.owner | account)
        return self

    @property
    def owner(self):
        return {"tariff_id": self.tariff, "account_id": self.name}

    def add(self, table, **row):
        """A row with this case's account_id."""
        return self.company.add(table, **{"account_id": self.name} | row)

    def call(self, seconds=60, direction="originating", far=None, on="2024-05-10 12:00:00", file=None, **columns):
        """In state unless `far` gives the other end's number. `on` may be a bare date."""
        near, in_state = NUMBERS.get(self.tariff, ("", ""))
        ends = [near, in_state if far is None else far]
        calling, called = ends if direction == "originating" else reversed(ends)
        call = {
            "started_at": on if len(on) > 10 else f"{on} 12:00:00",
            "duration_seconds": seconds,
            "direction": direction,
            "calling_number": calling,
            "called_number": called,
            "carrier": self.name,
            "end_office": self.name,
            "call_id": next(self.company.call_ids),
        }
        return self.company.add(f"cdrs/{file or self.name}.csv", **call | columns)

    def factor(self, factor, percent, received_on="2011-01-10", **columns):
        return self.company.add(
            "factors", **self.owner, factor=factor, percent=percent, received_on=received_on, **columns
        )

    def rate(
        self,
        jurisdiction,
        rate,
        effective_from="2011-01-01",
        element="switched_access",
        unit="minute",
        **columns,
    ):
        """A contract rate, which leaves the other cases alone."""
        row = {"element": element, "jurisdiction": jurisdiction, "unit": unit, "rate": rate}
        return self.company.add("rates", **self.owner | row | {"effective_from": effective_from} | columns)

    def rows(self, mart, columns="*", **where):
        return self.company.rows(mart, columns, account_id=self.name, **where)

    def charges(self, columns="jurisdiction, quantity", unit="minute", **where):
        return self.rows("fct_usage_charges", columns, unit=unit, **where)

    def states(self):
        """The record states of this case's own file, less those with no records."""
        (balance,) = self.company.query(f"from fct_record_balance where file_name = '{self.name}.csv'")
        states = ("accepted", "duplicate", "not_billable", "held", "rejected")
        return {state: balance[f"records_{state}"] for state in states if balance[f"records_{state}"]}
