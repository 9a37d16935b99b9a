"""Which errors a claim is for."""

import datetime as dt
from dataclasses import dataclass

from tollbook.formatting import month_name, period_code
from tollbook.inputs.cells import CAUSES
from tollbook.problems import RefusalError, did_you_mean, quoted
from tollbook.sql import Connection, literal


@dataclass(frozen=True)
class Scope:
    account_id: str
    period: dt.date
    cause: str | None
    end_office: str | None

    @property
    def where(self) -> str:
        """A condition on `fct_bill_errors`."""
        chosen = {"account_id": self.account_id, "cause": self.cause, "end_office": self.end_office}
        conditions = [f"{name} = {literal(text)}" for name, text in chosen.items() if text]
        return " and ".join([f"period = '{self.period}'", *conditions])

    def __str__(self) -> str:
        parts = [self.account_id, month_name(self.period), self.cause and f"cause {self.cause}", self.end_office]
        return ", ".join(filter(None, parts))


def find_scope(marts: Connection, account: str, period: dt.date, cause: str | None, end_office: str | None) -> Scope:
    """Gives each code the spelling that the marts have, and refuses one that they lack."""
    account_id = _known(marts, account, "an account of inputs/accounts", "select account_id from dim_accounts")
    if cause and cause not in CAUSES:
        raise RefusalError(f"{quoted(cause)} is not a cause. Choose one of: {', '.join(CAUSES)}.")
    bills = f"from fct_bill_comparisons where bill_source = 'billed' and account_id = {literal(account_id)}"
    periods = [each for (each,) in marts.execute(f"select distinct period {bills} order by period").fetchall()]
    if period not in periods:
        cure = f"It has bills for {', '.join(map(period_code, periods[-12:]))}."
        if not periods:
            cure = "Claims are for those bills: Tollbook corrects its own invoices by itself."
        raise RefusalError(f"{account_id} has no bill in billed/ for {month_name(period)}. {cure}")
    if end_office:
        offices = f"select end_office from dim_end_offices union select end_office {bills}"
        end_office = _known(marts, end_office, "an end office", offices)
    return Scope(account_id, period, cause or None, end_office or None)


def _known(marts: Connection, code: str, what: str, query: str) -> str:
    codes: dict[str, str] = {each.casefold(): each for (each,) in marts.execute(query).fetchall() if each}
    if code.casefold() not in codes:
        raise RefusalError(f"{quoted(code)} is not {what}.{did_you_mean(code, codes.values())}")
    return codes[code.casefold()]
