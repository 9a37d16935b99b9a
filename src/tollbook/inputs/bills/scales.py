"""Figures that a bill prints in other units than minutes and dollars, and whether a line's figures multiply out."""

import re
from collections.abc import Mapping
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction

from tollbook.inputs.spec import Row

SCALED_COLUMNS = ("quantity", "rate", "amount")
SECONDS = Fraction(1, 60)
Scale = Mapping[str, Fraction]
"""What each column's figures are multiplied by."""

_CENTS, _HUNDRED, _THOUSAND = r"\bcents?\b|¢", r"\b(?:100|hundred)'?s?\b", r"\b(?:1,?000|000|thousand|k)'?s?\b"
_NAMED = {
    "quantity": {_HUNDRED: Fraction(100), _THOUSAND: Fraction(1000), r"\bsec(?:ond)?s?\b": SECONDS},
    "rate": {_CENTS: Fraction(1, 100), _HUNDRED: Fraction(1, 100), _THOUSAND: Fraction(1, 1000)},
    "amount": {_CENTS: Fraction(1, 100)},
}
UNIT_WORDS = re.compile(rf"(?:\b(?:in|per|x) +|/ *)?(?:{_CENTS}|{_HUNDRED}|{_THOUSAND})|\bin seconds\b", re.IGNORECASE)
_STEPS = {"quantity": Decimal("1e-6"), "rate": Decimal("1e-14"), "amount": Decimal("1e-8")}


def scale_named(column: str, heading: str) -> Fraction:
    """`Rate per 100 MOU` is a hundredth."""
    factor = Fraction(1)
    for pattern, each in _NAMED[column].items():
        if re.search(pattern, heading.replace("_", " "), re.IGNORECASE):
            factor *= each
    return factor


def scaled(column: str, figure: Decimal, scale: Scale) -> Decimal:
    if (factor := scale.get(column, 1)) == 1:
        return figure
    return (figure * factor.numerator / factor.denominator).quantize(_STEPS[column], ROUND_HALF_UP)


def multiplies_to(usd: Decimal | None, quantity: Decimal | None, rate: Decimal | None, miles: Decimal | None) -> bool:
    """To the cent, whatever the signs, with or without the miles."""
    if usd is None or quantity is None or rate is None:
        return False
    return any(abs(abs(quantity * rate * times) - abs(usd)) < Decimal("0.01") for times in (1, miles or 1))


def scale_line(line: Row, scale: Scale, is_minutes: bool, is_query: bool) -> None:
    """The headings speak of minutes. A query or a circuit under them stays as printed if that gives its amount."""
    quantity, rate = (line[column] and scaled(column, line[column], scale) for column in ("quantity", "rate"))
    if is_minutes:
        line["quantity"], line["rate"] = quantity, rate
        return
    readings = [(line["quantity"], line["rate"]), (line["quantity"], rate)]
    if is_query:
        is_count = scale.get("quantity") == SECONDS or line["queries"] is not None
        readings.insert(0, (line["quantity"] if is_count else quantity, rate))
    fitting = (each for each in readings if multiplies_to(line["amount"], line["queries"] or each[0], each[1], None))
    line["quantity"], line["rate"] = next(fitting, readings[0]) if line["amount"] else readings[0]
