"""The pages after the face: usage by end office, then other charges, adjustments and late charges."""

import datetime as dt
from collections import defaultdict
from collections.abc import Callable
from decimal import Decimal

from tollbook.documents.content import JURISDICTIONS, Face, Line, total
from tollbook.documents.fonts import BOLD, NAVY, WHITE, Style
from tollbook.documents.pages import LEFT, RIGHT, WIDTH, Pages
from tollbook.documents.tables import PADDING, Column, Group, PrintedTable, Row, draw_table
from tollbook.formatting import decimals_in, dollars, month_name, number, percent, unit_price

DESCRIPTION, AMOUNT = Column("Description", False), Column("Amount")
SECTION, QUANTITY, RATE = Column("Tariff section", False), Column("Quantity"), Column("Rate")
OTHER_KINDS = {
    "recurring": "Monthly charges",
    "one_time": "One-time charges",
    "credit": "Credits",
    "tax": "Taxes and surcharges",
}
USAGE_NOTE = (
    "Quantities are minutes or queries. PIU, percent interstate usage, divides usage whose jurisdiction the call "
    "records do not show. PVU, percent VoIP usage, is the share of intrastate minutes that is billed as VoIP."
)


def draw_detail(pages: Pages, face: Face, lines: list[Line]) -> None:
    parts = _grouped(lines, _part)
    pages.turn()
    for part, table in {"usage": _usage, "other": _other, "adjustment": _adjustments, "late": _late}.items():
        if part in parts:
            draw_table(pages, table(parts[part]))
    pages.y -= 6
    if not pages.has_room(18):
        pages.turn()
    style = Style(10, BOLD, WHITE)
    pages.box(LEFT, pages.y, WIDTH, 18, NAVY)
    pages.text(LEFT + PADDING, pages.y + 12.5, "Total of this invoice", style)
    pages.text_to(RIGHT - PADDING, pages.y + 12.5, dollars(face.total_usd), style)


def _part(line: Line) -> str:
    if line.is_adjustment:
        return "adjustment"
    return {"usage": "usage", "late_charge": "late"}.get(line.kind, "other")


def _grouped(lines: list[Line], key: Callable[[Line], str]) -> dict[str, list[Line]]:
    groups = defaultdict(list)
    for line in lines:
        groups[key(line)].append(line)
    return groups


def _total_row(label: str, lines: list[Line], columns: list[Column]) -> Row:
    return [label, *[""] * (len(columns) - 2), dollars(total(lines))]


def _usage(lines: list[Line]) -> PrintedTable:
    columns = [DESCRIPTION, SECTION, Column("PIU"), Column("PVU"), QUANTITY, RATE, AMOUNT]
    # With as many decimals each, the figures of a column line up.
    places = 2 if any(line.quantity % 1 for line in lines if line.quantity) else 0
    decimals = max(2, *map(decimals_in, {line.rate for line in lines}))

    def row(line: Line) -> Row:
        return [
            line.description.replace(f", {line.end_office}, {line.route}", f", {line.route}", 1),
            line.section or "",
            percent(line.piu_pct),
            percent(line.pvu_pct),
            f"{line.quantity:,.{places}f}",
            unit_price(line.rate, decimals),
            dollars(line.amount_usd),
        ]

    groups = [
        Group(
            list(map(row, its_lines)),
            f"End office {office}",
            _total_row(f"Total for {office}{_minutes_in(its_lines)}", its_lines, columns),
        )
        for office, its_lines in _grouped(lines, lambda line: line.end_office or "").items()
    ]
    all_usage = _total_row(f"Total usage{_minutes_in(lines)}", lines, columns)
    return PrintedTable("Usage by end office", columns, groups, all_usage, USAGE_NOTE)


def _minutes_in(lines: list[Line]) -> str:
    minutes = sum((line.quantity or 0 for line in lines if line.unit == "minute"), Decimal(0))
    return f" ({number(minutes)} {'minute' if minutes == 1 else 'minutes'})" if minutes else ""


def _other(lines: list[Line]) -> PrintedTable:
    columns = [DESCRIPTION, Column("Jurisdiction", False), QUANTITY, RATE, AMOUNT]

    def row(line: Line) -> Row:
        jurisdiction = JURISDICTIONS.get(line.jurisdiction or "", "")
        return [line.description, jurisdiction, *_quantity_and_rate(line), dollars(line.amount_usd)]

    groups = [
        Group(list(map(row, its_lines)), heading, _total_row(f"Total {heading.lower()}", its_lines, columns))
        for heading, its_lines in _grouped(lines, lambda line: OTHER_KINDS[line.kind]).items()
    ]
    return PrintedTable(
        "Other charges and credits", columns, groups, _total_row("Total other charges and credits", lines, columns)
    )


def _quantity_and_rate(line: Line) -> tuple[str, str]:
    if line.charge_type == "tax":
        return dollars(line.quantity), percent(line.rate and line.rate * 100)
    return (number(line.quantity), unit_price(line.rate, 2)) if line.rate is not None else ("", "")


def _adjustments(lines: list[Line]) -> PrintedTable:
    columns = [DESCRIPTION, Column("PIU"), Column("PVU"), QUANTITY, RATE, AMOUNT]

    def row(line: Line) -> Row:
        factors = percent(line.piu_pct), percent(line.pvu_pct)
        return [line.description, *factors, *_quantity_and_rate(line), dollars(line.amount_usd)]

    def subject(line: Line) -> str:
        return month_name(dt.date.fromisoformat(line.corrects_period)) if line.corrects_period else "disputes"

    groups = [
        Group(list(map(row, its_lines)), f"For {name}", _total_row(f"Total for {name}", its_lines, columns))
        for name, its_lines in _grouped(lines, subject).items()
    ]
    return PrintedTable("Adjustments", columns, groups, _total_row("Total adjustments", lines, columns))


def _late(lines: list[Line]) -> PrintedTable:
    columns = [DESCRIPTION, SECTION, AMOUNT]
    rows: list[Row] = [[line.description, line.section or "", dollars(line.amount_usd)] for line in lines]
    return PrintedTable("Late charges", columns, [Group(rows)], _total_row("Total late charges", lines, columns))
