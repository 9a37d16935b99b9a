"""Prorations, mileage, outage caps and taxes."""

import math
from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction

from tollbook.quality.audit import Audit, streamed
from tollbook.sql import Connection

Differences = Iterator[tuple[object, int]]

# These lines are differences of so many rounded amounts.
ROUNDINGS = {"unused_days": 2, "minimum_period": 3}
# The models keep nine decimals of a product before they divide it.
HALF_A_CENT = Fraction(1, 200) + Fraction(1, 10**9)


def _amounts(connection: Connection) -> Differences:
    query = "select line_type, whole_usd, days, share_pct, rate, amount_usd from fct_other_charges"
    for number, (line_type, whole, days, share_pct, rate, amount) in enumerate(streamed(connection, query), 1):
        if amount is None:
            continue
        share = Fraction(rate) if line_type == "tax" else Fraction(share_pct) / 100
        exact = Fraction(whole) * share * (1 if days is None else Fraction(days) / 30)
        excess = abs(Fraction(amount) - exact) - HALF_A_CENT * ROUNDINGS.get(line_type, 1)
        yield number, max(math.ceil(excess * 100), 0)


def _holds(connection: Connection) -> Differences:
    lines = streamed(connection, "select amount_usd, hold_reason, cure from fct_other_charges")
    for number, (amount, hold_reason, cure) in enumerate(lines, 1):
        yield number, int(not (amount is None) == bool(hold_reason) == bool(cure))


def _miles(connection: Connection) -> Differences:
    query = """
        select distinct lines.service_id, lines.miles, v1, h1, v2, h2
        from fct_other_charges as lines join inputs.services using (input_file, input_row)
        where v1 is not null order by all"""
    for service_id, miles, v1, h1, v2, h2 in streamed(connection, query):
        tenth = math.ceil(Fraction((v1 - v2) ** 2 + (h1 - h2) ** 2, 10))
        yield service_id, (miles or 0) - (math.isqrt(tenth - 1) + 1 if tenth else 0)


def _outage_days(connection: Connection) -> Differences:
    """A credit has one line for each jurisdiction, so its days are weighted by their shares."""
    days: Counter[tuple[object, ...]] = Counter()
    for query in (
        """select service_id, period, credited_days, 100 from fct_outages
           where period <= (select as_of from inputs.settings) order by all""",
        "select service_id, period, days, share_pct from fct_other_charges where line_type = 'outage' order by all",
    ):
        for service_id, period, count, share_pct in streamed(connection, query):
            days[service_id, period] += int(Decimal(count) * share_pct * 10**4)
    yield from days.items()


def _exempt_accounts(connection: Connection) -> Differences:
    query = """
        select account_id, count(*) filter (line_type = 'tax' and tax_exempt)
        from fct_other_charges join dim_accounts using (account_id) group by all order by all"""
    yield from streamed(connection, query)


AUDITS = (
    Audit(
        "amount_follows_days_and_share",
        "fct_other_charges",
        "amount_usd",
        "Each amount is the whole charge × its days ÷ 30 × its share, to the cent.",
        _amounts,
    ),
    Audit(
        "line_is_priced_or_held",
        "fct_other_charges",
        "hold_reason",
        "Each line has an amount, or else a reason for its hold and a cure.",
        _holds,
    ),
    Audit("miles_follow_coordinates", "fct_other_charges", "miles", "Miles follow from V&H coordinates.", _miles),
    Audit(
        "outage_days_are_credited",
        "fct_other_charges",
        "days",
        "The days that a service's outages earn are the days on its credit lines.",
        _outage_days,
    ),
    Audit("exempt_pay_no_tax", "fct_other_charges", "kind", "An exempt account has no tax line.", _exempt_accounts),
)
