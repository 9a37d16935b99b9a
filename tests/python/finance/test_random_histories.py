"""Thirty seeded histories of loads, late files, rate corrections, payments and disputes, through five closes."""

import random
import shutil
from collections import Counter
from decimal import Decimal

import pytest
from support.company import NUMBERS, OUT_OF_STATE, Company
from support.histories import Account, close

MONTHS = [f"2024-{month:02}" for month in range(1, 7)]
FINAL = {
    "fct_invoices": "status = 'closed'",
    "fct_invoice_lines": "invoice_number is not null",
    "fct_journal_entries": "is_final",
}


class RandomAccount(Account):
    def open(self, seed):
        self.random, self.paid, self.is_disputed = random.Random(seed), Decimal(0), False
        self.under(self.random.choice(sorted(NUMBERS)))
        self.rates = [self.rate(name, self.any_rate(), element="composite") for name in ("intrastate", "interstate")]
        self.factor("piu", self.random.randrange(101))
        return self

    def any_rate(self):
        return Decimal(self.random.randrange(1, 10**6)).scaleb(-7)

    def loads(self, month):
        for _ in range(self.random.randrange(4)):
            direction = self.random.choice(["originating", "terminating"])
            far = self.random.choice([None, OUT_OF_STATE, "anonymous"])
            file = f"{month}-at-step-{self.company.step}"
            self.call(self.random.randrange(1, 10**6), direction, far, on=f"{month}-15", file=file)

    def lives(self, month, closed):
        self.loads(month)
        day = f"{month}-{self.random.randrange(2, 28):02}"
        invoices = [row for row in closed if row["account_id"] == self.name and row["total_usd"] > 0]
        if self.random.random() < 0.5:
            self.loads(self.random.choice(MONTHS[: MONTHS.index(month) + 1]))
        if self.random.random() < 0.3:
            self.random.choice(self.rates)["rate"] = self.any_rate()
        if self.random.random() < 0.2:
            self.factor("piu", self.random.randrange(101), day, effective_from=self.random.choice([f"{month}-01", ""]))
        if self.random.random() < 0.7:
            amount = Decimal(self.random.randrange(1, 10**5)).scaleb(-2)
            kind = self.random.choice(["payment"] * 5 + ["advance", "returned", "refund", "write_off"])
            named = self.random.choice(["", *(row["invoice_number"] for row in invoices)])
            self.pays(amount, self.random.choice([day, "2024-01-05"]), kind=kind, invoice_number=named)
            self.paid += -amount if kind in ("returned", "refund") else amount
        if invoices and not self.is_disputed and self.random.random() < 0.12:
            invoice, winner = self.random.choice(invoices), self.random.choice(["customer", "company", ""])
            outcome = {"resolved_for": winner, "resolved_on": winner and day}
            self.disputes(invoice["total_usd"], day, f"{invoice['period']:%Y-%m}", **outcome)
            self.is_disputed = True


def final_rows(company, through):
    return {
        mart: company.query(f"from {mart} where {is_final} and period <= '{through}-01' order by all")
        for mart, is_final in FINAL.items()
    }


def totals(company, query):
    sums = Counter()
    for row in company.query(query):
        *key, amount = row.values()
        sums[tuple(key)] += amount
    return {key: amount for key, amount in sums.items() if amount}


@pytest.mark.slow
def test_closed_invoices_never_change_all_is_billed_once_and_the_books_balance(tmp_path):
    company = Company(tmp_path, first_period=MONTHS[0])
    accounts = [RandomAccount(company, f"A{seed}").open(seed) for seed in range(30)]
    sent, invoices = {}, []
    for company.step, month in enumerate(MONTHS[:-1]):
        for account in accounts:
            account.lives(month, invoices)
        close(company, {month: f"{MONTHS[company.step + 1]}-01"}, accept_adjustments=True)
        sent[month] = final_rows(company, month)
        invoices = sent[month]["fct_invoices"]
        assert {earlier: final_rows(company, earlier) for earlier in sent} == sent
        assert totals(company, "select period, debit_usd - credit_usd from fct_journal_entries") == {}

    numbers = sorted(invoice["invoice_number"] for invoice in invoices)
    assert numbers == [f"INV-{number:06}" for number in range(1, len(invoices) + 1)]
    kinds = {line["kind"] for line in sent[month]["fct_invoice_lines"]}
    assert kinds == {"usage", "adjustment", "late_charge", "credit"}

    undisputed = f"account_id in {tuple(account.name for account in accounts if not account.is_disputed)}"
    billed = f"select account_id, service_period, amount_usd from fct_invoice_lines where {undisputed}"
    assert totals(company, f"{billed} and kind in ('usage', 'adjustment')") == totals(
        company, f"select account_id, period, amount_usd from fct_usage_charges where {undisputed}"
    )

    owed = totals(company, "select account_id, total_usd from fct_invoices")
    waiting = "select account_id, -arg_max(advance_held_usd, period) from fct_roll_forward group by all"
    balances = totals(company, f"select account_id, open_usd from fct_receivables union all {waiting}")
    for account in accounts:
        assert balances.get((account.name,), 0) == owed.get((account.name,), 0) - account.paid

    for derived in ("out", "cdrs", ".tollbook"):
        shutil.rmtree(tmp_path / derived)
    company.files = {name: rows for name, rows in company.files.items() if not name.startswith("cdrs/")}
    company.run("2024-06-01")
    assert final_rows(company, month) == sent[month]
