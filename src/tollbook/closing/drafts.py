"""A period's invoices as dbt builds them for the bill date, and their freezing."""

import datetime as dt
from collections.abc import Mapping
from typing import Any

from tollbook.sql import Connection
from tollbook.store.ledger import Ledger
from tollbook.warehouse.graph import Graph

INVOICE_MARTS = ("fct_invoices", "fct_invoice_lines", "fct_adjustments")
"""What a close freezes, and the adjustments that it checks first."""


def changed_by_a_close(graph: Graph) -> set[str]:
    """The tables that read the ledger. Views follow it by themselves."""
    ledger = (name for name in graph.nodes if name.startswith("ledger."))
    reached = graph.downstream(*ledger, unless="unchanged_by_a_close")
    return {name for name in reached if graph.nodes[name].materialized not in ("source", "view")}


def behind_the_invoices(graph: Graph) -> set[str]:
    return changed_by_a_close(graph) & graph.upstream(*INVOICE_MARTS)


def freeze(warehouse: Connection, ledger: Ledger, period: dt.date, facts: Mapping[str, Any]) -> None:
    """Stages the invoices, and every input row that they used."""
    month = f"date '{period}'"
    invoices = f"from fct_invoices where period = {month}"
    now = f"{month} as closed_period"
    queries = {
        "invoices": invoices,
        "invoice_lines": f"""
            select lines.* replace (invoices.invoice_number as invoice_number)
            from fct_invoice_lines as lines join ({invoices}) as invoices using (account_id, period)""",
        "factors": f"select *, {now} from staging.stg_factors",
        "payments": f"""
            select * replace ({now}) from intermediate.int_payments_matched
            where closed_period is null and not is_outside""",
        "disputes": f"""
            select * replace ({now}) from staging.stg_disputes
            where dispute_id in (select dispute_id from fct_invoice_lines where period = {month})""",
        "opening_balances": f"select * replace ({now}) from staging.stg_opening_balances where closed_period is null",
    }
    ledger.stage(warehouse, period, queries, facts)
