"""Many accounts' histories through one sequence of closes and runs.

A history takes an `Account`, calls the steps in order, and may add input or assert between them. All histories share
each step (see steps.py).

    @shared.history
    def test_late_calls_become_an_adjustment(account):
        account.billed(100)
        account.close_may()
        account.uses(7, "2024-05")
        account.close_june_and_july()
        assert account.lines("adjustment") == [("2024-06", "2024-05", "7")]
"""

import datetime as dt
from contextlib import contextmanager
from decimal import Decimal

from support.company import Case, plain
from support.remade import Remade, models_in
from support.steps import SharedSteps
from tollbook.closing.close import CloseOptions, close_periods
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
        models = Remade(connection, models_in("ledger", "receivables", "invoicing", "journal"))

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


class SharedHistory(SharedSteps):
    """Takes an `Account` class whose steps are the closes and runs, as in finance/timeline.py."""

    history = SharedSteps.test
