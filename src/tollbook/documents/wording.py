"""Values as an invoice prints them."""

import datetime as dt
from decimal import Decimal
from functools import lru_cache

from tollbook.figures import number, percent

JURISDICTIONS = {"interstate": "Interstate", "intrastate": "Intrastate", "voip": "VoIP", "local": "Local"}


def day_name(day: dt.date) -> str:
    return f"{day:%B} {day.day}, {day.year}"


def month_name(iso_date: str) -> str:
    return f"{dt.date.fromisoformat(iso_date):%B %Y}"


@lru_cache(maxsize=1_000)
def factor(figure: Decimal | None) -> str:
    return percent(figure)


def decimals_in(figure: Decimal | None) -> int:
    return len(number(figure).partition(".")[2])


@lru_cache(maxsize=1_000)
def rate(figure: Decimal | None, at_least: int = 2) -> str:
    """Every digit, and zeros up to `at_least` decimals."""
    if figure is None:
        return ""
    return f"{'-' if figure < 0 else ''}${abs(figure):,.{max(decimals_in(figure), at_least)}f}"
