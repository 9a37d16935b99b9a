"""Rounding, minutes, records and invoice totals."""

import math
from collections import Counter
from collections.abc import Iterator
from decimal import Decimal

from tollbook.quality.audit import Audit, streamed
from tollbook.sql import Connection

Differences = Iterator[tuple[object, int]]

# A quantity has 2 decimals and a rate 14.
PRODUCT_SCALE = 10**16
HALF_A_CENT = PRODUCT_SCALE // 200


def _rounding(connection: Connection) -> Differences:
    lines = streamed(connection, "select quantity, rate, amount_usd from fct_usage_charges")
    for number, (quantity, rate, amount) in enumerate(lines, 1):
        if amount is not None:
            yield number, int(amount * PRODUCT_SCALE) - int(quantity * 100) * int(rate.scaleb(14))


def _minutes(connection: Connection) -> Differences:
    key = "account_id, period, end_office, direction"
    totals = f"""
        select {key}, coalesce(seconds, 0), coalesce(minutes, 0)
        from (select {key}, sum(seconds) as seconds from fct_daily_usage where account_id is not null group by all)
        full join (select {key}, sum(quantity) as minutes from fct_usage_charges where unit = 'minute' group by all)
            using ({key})
        order by all"""
    for *group, seconds, minutes in streamed(connection, totals):
        yield tuple(group), int(minutes * 100) - 100 * math.ceil(seconds / 60)


def _records(connection: Connection) -> Differences:
    query = """
        select records_read, records_accepted, records_duplicate, records_not_billable, records_held, records_rejected
        from fct_record_balance"""
    for number, (read, *states) in enumerate(streamed(connection, query), 1):
        yield number, read - sum(states)


def _invoice_totals(connection: Connection) -> Differences:
    cents: Counter[tuple[object, ...]] = Counter()
    for sign, query in (
        (1, "select account_id, period, total_usd from fct_invoices"),
        (-1, "select account_id, period, amount_usd from fct_invoice_lines"),
    ):
        for account_id, period, amount in streamed(connection, query):
            cents[account_id, period] += sign * int(Decimal(amount) * 100)
    yield from cents.items()


AUDITS = (
    Audit(
        "amount_is_quantity_times_rate",
        "fct_usage_charges",
        "amount_usd",
        "Each amount is within half a cent of quantity × rate.",
        _rounding,
        HALF_A_CENT,
    ),
    Audit(
        "minutes_are_conserved",
        "fct_usage_charges",
        "quantity",
        "The lines of an account, period, end office and direction add up to its seconds, rounded up to minutes.",
        _minutes,
    ),
    Audit(
        "records_are_conserved",
        "fct_record_balance",
        "records_read",
        "A file's states add up to its records.",
        _records,
    ),
    Audit(
        "total_is_sum_of_lines",
        "fct_invoices",
        "total_usd",
        "An invoice's total is the sum of its lines.",
        _invoice_totals,
    ),
)
