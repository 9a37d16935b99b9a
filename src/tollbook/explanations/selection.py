"""Which lines are to be explained."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass

from tollbook.problems import RefusalError, did_you_mean, quoted
from tollbook.publication import is_payers
from tollbook.sql import Connection, Record, literal, records

FILTERS = ("end_office", "direction", "traffic", "route", "jurisdiction", "unit", "item", "service_id")


@dataclass(frozen=True)
class Selection:
    account: Record
    period: dt.date
    filters: Mapping[str, str]
    """By column."""
    is_payer: bool

    def can_match(self, *columns: str) -> bool:
        """Whether lines that have only these columns can pass the filters."""
        return set(self.filters) <= set(columns)

    def where(self, *columns: str) -> str:
        """The account and period, and the filters on these columns."""
        conditions = [f"account_id = {literal(self.account['account_id'])}", f"period = '{self.period}'"]
        chosen = {column: text for column, text in self.filters.items() if column in columns}
        return " and ".join(conditions + [f"lower({name}) = lower({literal(text)})" for name, text in chosen.items()])


def select(connection: Connection, account_id: str, period: dt.date, filters: Mapping[str, str | None]) -> Selection:
    if unknown := [name for name in filters if name not in FILTERS]:
        raise RefusalError(f"{quoted(unknown[0])} is not a filter. The filters are: {', '.join(FILTERS)}.")
    # An account that has left the inputs may still have closed invoices.
    known = records(
        connection,
        """
        select account_id, name, tariff_id
        from dim_accounts full join (select distinct account_id from fct_invoices) using (account_id)""",
    )
    account = next((row for row in known if row["account_id"].casefold() == account_id.casefold()), None)
    if account is None:
        hint = did_you_mean(account_id, (row["account_id"] for row in known))
        raise RefusalError(f"{quoted(account_id)} is not an account.{hint} `tollbook export dim_accounts` lists them.")
    chosen = {column: text for column, text in filters.items() if text}
    return Selection(account, period, chosen, is_payers(connection))
