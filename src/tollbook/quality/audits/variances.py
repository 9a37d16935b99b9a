"""Causes add up to billed less expected, counted again from the bills' own lines."""

from collections import Counter
from collections.abc import Iterator

from tollbook.quality.audit import Audit, streamed
from tollbook.sql import Connection

Differences = Iterator[tuple[object, int]]

_LINES = r"""
    select coalesce(sum(amount), 0) from inputs.billed
    where coalesce(kind, '') not in ('tax', 'late_charge')
        and coalesce(item, '') not in (
            select regexp_replace(lower(tax), '[\s-]+', '_', 'g') from staging.stg_taxes
        )"""
_EXPLAINED = """
    select coalesce(sum(amount_usd), 0) from fct_variances where bill_source = 'billed'
    union all
    select coalesce(sum(expected_usd + within_tolerance_usd), 0) from fct_bill_comparisons
    where bill_source = 'billed'"""
_CALENDAR_USAGE = """
    select account_id, period, sum(expected_usd) from fct_bill_comparisons
    where bill_source = 'billed' and item is null and unit is not null
        and usage_from = period and usage_thru = last_day(period) and expected_usd != 0
    group by all"""
_RATED_USAGE = f"""
    select account_id, period, coalesce(sum(amount_usd), 0) from fct_usage_charges
    semi join ({_CALENDAR_USAGE}) using (account_id, period)
    group by all"""


def _balance(connection: Connection, added: str, *taken: str) -> Differences:
    """Each query gives rows of a key and, last, dollars."""
    cents: Counter[tuple[object, ...]] = Counter()
    for sign, query in [(1, added), *((-1, query) for query in taken)]:
        for *key, amount in streamed(connection, query):
            cents[tuple(key)] += sign * int(amount * 100)
    yield from cents.items()


def _bills(connection: Connection) -> Differences:
    yield from _balance(connection, _LINES, _EXPLAINED)
    yield from _balance(connection, _CALENDAR_USAGE, _RATED_USAGE)


def _comparisons(connection: Connection) -> Differences:
    return _balance(
        connection,
        "select comparison_id, billed_usd - expected_usd - within_tolerance_usd from fct_bill_comparisons",
        "select comparison_id, amount_usd from fct_variances",
    )


def _unexplained(connection: Connection) -> Differences:
    query = "select comparison_id, within_tolerance_usd, tolerance_usd from fct_bill_comparisons"
    for comparison_id, left_over, tolerance in streamed(connection, query):
        yield comparison_id, max(int((abs(left_over) - tolerance) * 100), 0)


AUDITS = (
    Audit(
        "causes_add_up_to_the_bills",
        "fct_variances",
        "amount_usd",
        "The causes, with what is within tolerance, add up to the lines in billed/ less the expected charges.",
        _bills,
    ),
    Audit(
        "causes_add_up_to_each_comparison",
        "fct_variances",
        "amount_usd",
        "A comparison's causes, with what is within tolerance, add up to billed less expected.",
        _comparisons,
    ),
    Audit(
        "only_small_differences_go_unexplained",
        "fct_bill_comparisons",
        "within_tolerance_usd",
        "What has no cause is within the tolerance.",
        _unexplained,
    ),
)
