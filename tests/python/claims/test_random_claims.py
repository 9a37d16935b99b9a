"""The claims models alone, on made-up errors: no dollar is in two claims, however they overlap."""

import datetime as dt
import random
from collections import Counter
from decimal import Decimal

import pytest

from tollbook.inputs.tables.claims import CLAIMS
from tollbook.sql import connect, create_table, records
from tollbook.warehouse.renderer import Models

MAY, BILLED_ON = dt.date(2024, 5, 1), dt.date(2024, 6, 5)
PLACES = [(cause, office) for cause in ("rate", "volume", "duplicate") for office in ("EAST", "WEST")]
CODES = ("comparison_id", "account_id", "end_office", "cause", "element", "effect", "invoice_number")
TABLES = {
    "int_variance_history": dict.fromkeys(CODES, "varchar")
    | dict.fromkeys(("period", "act_by", "corrected_on"), "date")
    | dict.fromkeys(("found_usd", "open_usd"), "decimal(18, 2)"),
    "int_outside_invoices": {"account_id": "varchar", "invoice_number": "varchar", "bill_date": "date"},
    "int_claim_scopes": {"claim_id": "varchar", "cleared_usd": "decimal(18, 2)", "cleared_on": "date"},
    "stg_claims": CLAIMS.sql_columns,
    "stg_settings": {"as_of": "date", "variances_tolerance_usd": "decimal(14, 2)"},
}


def day(number):
    return BILLED_ON + dt.timedelta(number)


class Story:
    """An account's errors, then claims and corrections, one a day. It keeps its own tally of who holds each dollar."""

    def __init__(self, name, chance, rows):
        self.chance, self.rows = chance, rows
        self.own = {"account_id": name, "period": MAY, "effect": "overbilled"}
        self.errors, self.holders, self.recovered = {}, {}, {}
        self.bill(0)
        for cause, office in chance.sample(PLACES, 4):
            usd = Decimal(chance.randint(100, 9000)) / 100
            place = {"comparison_id": name + office, "cause": cause, "end_office": office, "invoice_number": "0"}
            self.errors[cause, office] = self.own | place | {"found_usd": usd, "open_usd": usd}
        rows["int_variance_history"] += self.errors.values()

    def bill(self, number):
        self.rows["int_outside_invoices"].append(self.own | {"invoice_number": str(number), "bill_date": day(number)})

    def claim(self, number, amount=None):
        """With no amount, it claims as the command does: all that is open and unclaimed in a scope."""
        cause, office = (self.chance.choice([None, part]) for part in self.chance.choice(PLACES))
        places = [key for key in self.errors if cause in (None, key[0]) and office in (None, key[1])]
        places = [key for key in places if key not in self.holders and self.errors[key]["open_usd"]]
        if amount := amount or sum(self.errors[key]["open_usd"] for key in places):
            claim_id = f"{self.own['account_id']}-{number}"
            self.holders |= dict.fromkeys(places, claim_id)
            self.recovered[claim_id] = 0
            scope = {"cause": cause, "end_office": office, "opened_on": day(number), "input_row": number}
            self.rows["stg_claims"].append(self.own | scope | {"claim_id": claim_id, "amount": amount})

    def correct(self, number):
        key, error = self.chance.choice(list(self.errors.items()))
        if usd := min(error["open_usd"], self.chance.choice([5, 20, 100])):
            self.bill(number)
            error |= {"open_usd": error["open_usd"] - usd, "corrected_on": day(number)}
            if key in self.holders:
                self.recovered[self.holders[key]] += usd


def marts(rows, *names):
    with connect() as connection:
        rows["stg_settings"] = [{"as_of": day(60), "variances_tolerance_usd": 0}]
        for name, columns in TABLES.items():
            create_table(connection, name, columns, rows[name])
        models = Models(connection, {name: name for name in TABLES})
        for name in ("int_claimable_errors", "int_claim_shares"):
            models.materialize(name)
        return [records(connection, f"from {models.ref(name)}") for name in names]


def stories(seed, by_hand):
    chance, rows = random.Random(seed), {name: [] for name in TABLES}
    told = [Story(f"A{number}", chance, rows) for number in range(150)]
    for story in told:
        for number in range(1, 9):
            if chance.random() < 0.5:
                story.correct(number)
            else:
                story.claim(number, chance.randint(1, 150) if by_hand else None)
    return rows, told


@pytest.mark.parametrize("seed", [1, 2])
def test_claims_made_as_the_command_makes_them_recover_just_what_is_corrected_after_them(seed):
    rows, told = stories(seed, by_hand=False)
    (claims,) = marts(rows, "fct_claims")
    expected = {claim_id: usd for story in told for claim_id, usd in story.recovered.items()}
    assert {claim["claim_id"]: claim["recovered_usd"] for claim in claims} == expected
    assert not any(claim["unmatched_usd"] for claim in claims)


@pytest.mark.parametrize("seed", [1, 2])
def test_claims_for_any_amounts_never_hold_or_recover_a_dollar_twice(seed):
    rows, _ = stories(seed, by_hand=True)
    claims, errors = marts(rows, "fct_claims", "fct_bill_errors")
    held, spare = Counter(), Counter()
    for error in errors:
        parts = [error[f"{name}_usd"] for name in ("claimed", "corrected_unclaimed", "to_claim", "out_of_time")]
        assert (min(parts) >= 0, sum(parts)) == (True, error["found_usd"])
        held[error["account_id"]] += error["claimed_usd"]
        spare[error["account_id"]] += error["found_usd"] - error["open_usd"]
    for claim in claims:
        assert 0 <= claim["recovered_usd"] == claim["claimed_usd"] - claim["open_usd"]
        held[claim["account_id"]] -= claim["claimed_usd"] - claim["unmatched_usd"]
        spare[claim["account_id"]] -= claim["recovered_usd"]
    assert set(held.values()) == {0}
    assert min(spare.values()) >= 0
    assert sum(claim["unmatched_usd"] > 0 for claim in claims) > 50


def test_dollars_that_the_bills_no_longer_show_still_count_as_found():
    rows = {name: [] for name in TABLES}
    Story("A", random.Random(0), rows).claim(1, 45)
    rows["int_variance_history"] = []
    rows["int_claim_scopes"] = [{"claim_id": "A-1", "cleared_usd": 45}]
    ((total,),) = marts(rows, "fct_recovery")
    assert [total[name] for name in ("found_usd", "claimed_usd", "recovered_usd")] == [45, 45, 45]


def test_days_to_recover_is_the_average_of_the_claims_that_have_come_back():
    rows = {name: [] for name in TABLES}
    for name, days in (("A", 10), ("B", 15), ("C", None)):
        story = Story(name, random.Random(0), rows)
        story.claim(1, 7)
        rows["stg_claims"][-1] |= {"recovered": 7, "closed_on": day(1 + days)} if days else {}
    ((total,),) = marts(rows, "fct_recovery")
    figures = [total[name] for name in ("claims", "claimed_usd", "recovered_usd", "open_usd", "days_to_recover")]
    assert figures == [3, 21, 14, 7, 13]
