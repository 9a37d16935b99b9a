"""What holds for any calls."""

import math
from collections import Counter
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.company import Company
from support.random_calls import TARIFFS, random_calls, with_duplicates

from tollbook.sql import connect, value
from tollbook.warehouse.renderer import Models

SEEDS = range(8)
CALLS, DUPLICATES = 300, 40
LINE = "period, direction, traffic, route, jurisdiction, unit, quantity, rate, amount_usd, hold_reason"


def arrangements(random, calls):
    """The same calls as the lines of one or more files."""
    shuffled = random.sample(calls, len(calls))
    cuts = sorted(random.sample(range(1, len(calls)), 4))
    return {
        "plain": [calls],
        "shuffled": [shuffled],
        "split": [shuffled[start:end] for start, end in zip([0, *cuts], [*cuts, None], strict=True)],
        "reloaded": [calls[: cuts[2]], calls, shuffled],
    }


@pytest.fixture(scope="module")
def billed(tmp_path_factory):
    company, originals = Company(tmp_path_factory.mktemp("properties")), {}
    for seed in SEEDS:
        random, tariff = Random(seed), TARIFFS[seed % len(TARIFFS)]
        originals[seed] = random_calls(random, tariff, CALLS)
        factors = {factor: random.randrange(101) for factor in ("piu", "plu", "pvu_customer", "pvu_company")}
        for name, files in arrangements(random, with_duplicates(random, originals[seed], DUPLICATES)).items():
            case = company.case(f"{name}{seed}".upper()).under(tariff)
            case.rate("interstate", "0.00312845", "2024-03-17")
            for factor, percent in factors.items():
                case.factor(factor, percent)
            for number, calls in enumerate(files):
                for call in calls:
                    company.add(f"cdrs/{case.name}/{number}.csv", **call, carrier=case.name, end_office=case.name)
    company.run()
    return company, originals


@pytest.mark.parametrize("seed", SEEDS)
def test_records_are_conserved(billed, seed):
    company, originals = billed
    seconds = [Decimal(call["duration_seconds"]) for call in originals[seed]]
    (balance,) = company.query(f"from fct_record_balance where file_name = 'PLAIN{seed}/0.csv'")
    assert balance["records_read"] == CALLS + DUPLICATES
    assert balance["records_duplicate"] == DUPLICATES
    assert balance["records_not_billable"] == seconds.count(0)
    assert balance["records_accepted"] == CALLS - seconds.count(0)
    assert balance["accepted_seconds"] == sum(seconds)


@pytest.mark.parametrize("seed", SEEDS)
def test_minutes_are_conserved(billed, seed):
    company, originals = billed
    seconds = Counter()
    for call in originals[seed]:
        # In UTC, March begins at 05:00 and April at 04:00.
        stamp = call["started_at"].replace("T", " ")
        march, april = ("03-01 05", "04-01 04") if stamp.endswith("+00:00") else ("03-01 00", "04-01 00")
        month = 2 + (stamp[5:] >= march) + (stamp[5:] >= april)
        seconds[month, call["direction"]] += Fraction(call["duration_seconds"])
    totals = company.query(
        "select month(period) as month, direction, sum(quantity) as minutes from fct_usage_charges "
        f"where account_id = 'PLAIN{seed}' and unit = 'minute' group by all"
    )
    expected = {key: math.ceil(total / 60) for key, total in seconds.items() if total}
    assert {(row["month"], row["direction"]): row["minutes"] for row in totals} == expected


@pytest.mark.parametrize("arrangement", ["SHUFFLED", "SPLIT", "RELOADED"])
@pytest.mark.parametrize("seed", SEEDS)
def test_the_arrangement_of_files_changes_no_amount(billed, seed, arrangement):
    company, _ = billed
    lines = company.rows("fct_usage_charges", LINE, account_id=f"PLAIN{seed}")
    assert len(lines) > 20
    assert company.rows("fct_usage_charges", LINE, account_id=f"{arrangement}{seed}") == lines


OPERANDS = st.decimals(-(10**9), 10**9, places=3)


@given(OPERANDS, OPERANDS.filter(lambda number: abs(number) >= 1) | st.sampled_from([Decimal(200), Decimal(-8)]))
def test_division_is_exact_and_rounds_half_away_from_zero(numerator, denominator):
    with connect() as connection:
        query = Models(connection).render(f"select {{{{ divide('({numerator:f})', '({denominator:f})') }}}}")
        assert value(connection, query) == (numerator / denominator).quantize(Decimal("0.01"), ROUND_HALF_UP)
