"""Puts the ledger into a database, as dbt's source `ledger`."""

import datetime as dt

from tollbook.sql import Connection, create_table
from tollbook.store.ledger import Ledger
from tollbook.store.ledger_schema import TABLES

CLOSES = {
    "period": "date",
    "bill_date": "date",
    "closed_on": "date",
    "allowed_held": "boolean",
    "accepted_adjustments": "boolean",
    "version": "varchar",
    "fingerprint": "varchar",
}


def add_ledger(connection: Connection, ledger: Ledger) -> None:
    connection.execute("create schema if not exists ledger")
    for table in TABLES:
        connection.execute(f"create or replace view ledger.{table} as {ledger.rows(table)}")
    closes = ({**close.record, "period": close.period, "fingerprint": close.fingerprint} for close in ledger.closes)
    create_table(connection, "ledger.closes", CLOSES, closes)
    create_table(connection, "ledger.closing", {"period": "date", "bill_date": "date"})


def begin_closing(connection: Connection, period: dt.date, bill_date: dt.date) -> None:
    """The models then make this period's drafts as they stand on the bill date."""
    connection.execute(f"insert into ledger.closing values ('{period}', '{bill_date}')")
