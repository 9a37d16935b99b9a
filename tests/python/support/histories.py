"""Many accounts' histories through one sequence of closes and runs.

A history is a generator that takes an `Account`. It yields before each step, and may assert after any of them.
"""

import datetime as dt
from contextlib import contextmanager
from decimal import Decimal

import pytest

from support.company import Case, Company, plain
from tollbook.closing.close import CloseOptions, close_periods
from tollbook.closing.drafts import REMADE_MODELS, remake
from tollbook.sql import connect

day = dt.date.fromisoformat


def close(company, bill_dates, as_of=None, **options):
    """`bill_dates` is like {"2024-05": "2024-06-01"}. The as-of date is the last of them unless given."""
    dates = {day(f"{period}-01"): day(bill_date) for period, bill_date in bill_dates.items()}
    return close_periods(company.write(), dates, day(as_of) if as_of else max(dates.values()), CloseOptions(**options))


@contextmanager
def on_another_day(company, as_of, **settings):
    """The finance marts of the last build, made again for another as-of date or other settings, without dbt."""
    with connect(company.folder / ".tollbook/warehouse/tollbook.duckdb") as connection:
        connection.execute("begin")
        for name, value in {"as_of": as_of, **settings}.items():
            connection.execute(f"update inputs.settings set {name} = '{value}'")
        models = remake(connection, (*REMADE_MODELS, "fct_receivables", "fct_roll_forward", "fct_journal_entries"))

        def rows(mart, columns, account):
            query = f"select {columns} from {models.ref(mart)} where account_id = '{account.name}' order by all"
            return [tuple(map(plain, row)) for row in connection.execute(query).fetchall()]

        yield rows
        connection.execute("rollback")


class Account(Case):
    def billed(self, dollars, tariff="x5-pa", month="2024-05", **account):
        """A contract at a dollar a minute, and that many minutes in the month."""
        self.under(tariff, **account)
        self.contract = self.rate("intrastate", 1, element="composite")
        return self.uses(dollars, month)

    def uses(self, minutes, month, **columns):
        self.call(minutes * 60, on=f"{month}-10", file=f"{self.name}-{next(self.company.call_ids)}", **columns)
        return self

    def invoice(self, month="2024-05"):
        ((number,),) = self.rows("fct_invoices", "invoice_number", period=f"{month}-01")
        return number

    def pays(self, amount, on, **columns):
        payment_id = f"P{next(self.company.call_ids)}"
        return self.add("payments", payment_id=payment_id, received_on=on, amount=amount, **columns)

    def disputes(self, amount, on, month="2024-05", **columns):
        row = {"dispute_id": f"D{next(self.company.call_ids)}", "invoice_number": self.invoice(month)}
        return self.company.add("disputes", **row, amount=amount, opened_on=on, **columns)

    def drop(self, table, row):
        self.company.files[f"inputs/{table}.csv"].remove(row)

    def lines(self, kind, columns="period, service_period, amount_usd"):
        """Months read like 2024-05."""
        return self._in_months(self.rows("fct_invoice_lines", columns, kind=kind))

    def late_charges(self):
        rows = self.rows("fct_invoice_lines", "strftime(period, '%Y-%m'), arose_on, amount_usd", kind="late_charge")
        return list(rows)

    def unpaid(self):
        return dict(self._in_months(self.rows("fct_receivables", "period, open_usd")))

    def balances(self, **where):
        """The journal's debits less credits, by role."""
        totals = {}
        for role, amount in self.rows("fct_journal_entries", "role, debit_usd - credit_usd", **where):
            totals[role] = totals.get(role, 0) + Decimal(amount)
        return {role: plain(total) for role, total in totals.items() if total}

    def findings(self, start):
        return [row for row in self.rows("fct_findings", "rule, amount_usd") if row[0].startswith(start)]

    @staticmethod
    def _in_months(rows):
        return [tuple(cell.removesuffix("-01") if isinstance(cell, str) else cell for cell in row) for row in rows]


class SharedHistory:
    def __init__(self, *steps, **settings):
        """Each step is a function of the company."""
        self.steps, self.settings = steps, settings
        self._histories = []
        self._failures = None
        self._company = None

    def history(self, generator):
        position = len(self._histories)
        self._histories.append(generator)

        def test(tmp_path_factory):
            self.company(tmp_path_factory)
            if position in self._failures:
                raise self._failures[position]

        return test

    def company(self, tmp_path_factory):
        """As the last step left it."""
        if self._failures is None:
            self._failures = {}
            self._company = self._play(Company(tmp_path_factory.mktemp("history"), **self.settings))
        if self._company is None:
            pytest.fail("A shared step failed; the first test shows why.", pytrace=False)
        return self._company

    def _play(self, company):
        playing = [history(Account(company, f"CASE{place}")) for place, history in enumerate(self._histories)]
        for step in (*self.steps, None):
            for position, history in enumerate(playing):
                try:
                    ended = next(history, "ended")
                    assert step or ended, "The history yields more often than there are steps."
                except Exception as error:
                    self._failures[position] = error
            if step:
                step(company)
        return company
