"""Guesses for `inspect` to offer: the tariff's name for a bill's."""

import re
from collections.abc import Collection
from decimal import Decimal

from tollbook.inputs.bills import words
from tollbook.inputs.bills.known import Known
from tollbook.inputs.cells import QUERY_UNITS

LEAST_LIKENESS = 0.5


def likely_element(name: str, rates: Collection[Decimal], has_miles: bool, known: Known) -> str | None:
    """By its words and their abbreviations, and by the rates that the bill charges for it."""

    def score(key: str) -> float:
        rows, query_unit = known.rates[key], words.query_unit_named(name)
        units, found = known.units_of(key), _likeness(name, rows[0]["element"])
        found += 0.5 * any(row["rate"] and row["rate"] in rates for row in rows)
        found += 0.2 * (has_miles and "minute_mile" in units)
        if query_unit:
            found += 0.7 if query_unit in units else -1
        return found - 0.3 * (not query_unit and units <= set(QUERY_UNITS))

    best = max(known.rates, key=score, default=None)
    return known.rates[best][0]["element"] if best and score(best) >= LEAST_LIKENESS else None


def likely_item(name: str, known: Known) -> str | None:
    best = max(known.items.values(), key=lambda item: _likeness(name, item), default=None)
    return best if best and _likeness(name, best) > 0.7 else None


def _likeness(printed: str, ours: str) -> float:
    theirs, own = words.spaced(printed).split(), words.spaced(ours).split()
    if not theirs or not own:
        return 0
    if any(
        len(long) > 1 and "".join(word[0] for word in long) in short for long, short in ((theirs, own), (own, theirs))
    ):
        return 0.9

    def share(some: list[str], others: list[str]) -> float:
        return sum(any(_is_short_for(a, b) or _is_short_for(b, a) for b in others) for a in some) / len(some)

    return min(share(own, theirs), share(theirs, own)) * 0.6 + max(share(own, theirs), share(theirs, own)) * 0.3


def _is_short_for(short: str, word: str) -> bool:
    return len(short) > 1 and re.match(".*".join(map(re.escape, short[:12])), word[:20]) is not None
