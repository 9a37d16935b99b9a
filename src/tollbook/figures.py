"""Amounts, quantities and rates as people read them."""

from decimal import Decimal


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


def percent(figure: Decimal | int | None) -> str:
    return "" if figure is None else f"{number(figure)}%"


def in_units(quantity: Decimal | int, unit: str) -> str:
    """Of minutes, charges or any kind of query."""
    one, many = (unit, f"{unit}s") if unit in ("minute", "charge") else ("query", "queries")
    return f"{number(quantity)} {one if quantity == 1 else many}"
