"""A period's invoices as they stand on the bill date, and their freezing."""

import datetime as dt
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from tollbook.sql import Connection, identifier
from tollbook.store.ledger import Ledger
from tollbook.warehouse.direct import Models
from tollbook.warehouse.ledger_sources import add_ledger, begin_closing

# The tables between the ledger and fct_invoices, in order. They are made again without dbt, which costs seconds.
REMADE_MODELS = (
    "int_billing_calendar",
    "int_billed_accounts",
    "int_open_items",
    "fct_payments",
    "fct_disputes",
    "int_charges_compared",
    "fct_adjustments",
    "fct_invoice_lines",
    "fct_invoices",
)


def remake(connection: Connection, names: tuple[str, ...]) -> Models:
    """Makes these models again as temporary tables, from the ledger and the other tables of the last build."""
    built = connection.execute(
        "select table_schema, table_name from information_schema.tables "
        "where table_catalog = current_database() and table_schema in ('main', 'intermediate', 'seeds')"
    ).fetchall()
    models = Models(connection, {name: f"{schema}.{identifier(name)}" for schema, name in built if name not in names})
    for name in names:
        models.materialize(name)
    return models


@contextmanager
def drafts_to_close(
    warehouse: Connection, ledger: Ledger, period: dt.date, bill_date: dt.date
) -> Iterator[tuple[Connection, Models]]:
    """Leaves the working database as it was."""
    with warehouse.cursor() as connection:
        connection.execute("begin")
        try:
            add_ledger(connection, ledger)
            begin_closing(connection, period, bill_date)
            yield connection, remake(connection, REMADE_MODELS)
        finally:
            connection.execute("rollback")


def freeze(connection: Connection, models: Models, ledger: Ledger, period: dt.date, facts: Mapping[str, Any]) -> None:
    """Stages the invoices, and every input row that they used."""
    month, ref = f"date '{period}'", models.ref
    invoices = f"from {ref('fct_invoices')} where period = {month}"
    now = f"{month} as closed_period"
    queries = {
        "invoices": invoices,
        "invoice_lines": f"""
            select lines.* replace (invoices.invoice_number as invoice_number)
            from {ref("fct_invoice_lines")} as lines join ({invoices}) as invoices using (account_id, period)""",
        "factors": f"select *, {now} from {ref('stg_factors')}",
        "payments": f"select * replace ({now}) from {ref('int_payments_matched')} where closed_period is null",
        "disputes": f"""
            select * replace ({now}) from {ref("stg_disputes")}
            where dispute_id in (select dispute_id from {ref("fct_invoice_lines")} where period = {month})""",
        "opening_balances": f"select * replace ({now}) from {ref('stg_opening_balances')} where closed_period is null",
    }
    ledger.stage(connection, period, queries, facts)
