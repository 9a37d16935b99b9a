"""Amounts, quantities, rates and dates as people read them, in every message, page and invoice."""

import datetime as dt
from decimal import Decimal
from functools import lru_cache


def dollars(amount: Decimal | int | None) -> str:
    if amount is None:
        return ""
    return f"{'-' if amount < 0 else ''}${abs(amount):,.2f}"


def number(figure: Decimal | int | None) -> str:
    """Every digit, with commas and no trailing zero."""
    if figure is None:
        return ""
    text = f"{Decimal(figure):,f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def decimals_in(figure: Decimal | None) -> int:
    return len(number(figure).partition(".")[2])


def price(figure: Decimal | None, at_least: int = 2) -> str:
    """Every digit, and zeros up to `at_least` decimals. It has no dollar sign, for a column whose heading has one."""
    return "" if figure is None else f"{figure:,.{max(decimals_in(figure), at_least)}f}"


# A long invoice repeats a few rates and factors on thousands of lines, so these two are cached.
@lru_cache(maxsize=1_000)
def unit_price(figure: Decimal | None, at_least: int = 0) -> str:
    """A rate in dollars. Unlike an amount, it is never rounded."""
    if figure is None:
        return ""
    return f"{'-' if figure < 0 else ''}${price(abs(figure), at_least)}"


@lru_cache(maxsize=1_000)
def percent(figure: Decimal | int | None) -> str:
    return "" if figure is None else f"{number(figure)}%"


def in_units(quantity: Decimal | int, unit: str) -> str:
    """Of minutes, charges or any kind of query."""
    one, many = (unit, f"{unit}s") if unit in ("minute", "charge") else ("query", "queries")
    return f"{number(quantity)} {one if quantity == 1 else many}"


def long_date(day: dt.date) -> str:
    return f"{day:%B} {day.day}, {day.year}"


def short_date(day: dt.date) -> str:
    return f"{short_month(day)} {day.day}"


def short_month(day: dt.date) -> str:
    return f"{day:%b}"


def month_name(day: dt.date) -> str:
    return f"{day:%B %Y}"


def month_span(first: dt.date, last: dt.date) -> str:
    if first == last:
        return month_name(first)
    start = f"{first:%B}" if first.year == last.year else month_name(first)
    return f"{start} to {month_name(last)}"


def period_code(period: dt.date) -> str:
    """As a command takes it: 2024-05."""
    return f"{period:%Y-%m}"
