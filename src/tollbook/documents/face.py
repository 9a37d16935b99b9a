"""An invoice's first page: who owes what, by when, and where to pay."""

from collections import defaultdict
from decimal import Decimal

from tollbook.documents.content import JURISDICTIONS, Face, Line
from tollbook.documents.fonts import BOLD, GRAY, NAVY, RED, RULE, TINT, WHITE, Style, width_of, wrapped
from tollbook.documents.letterhead import (
    ADDRESS_LINES,
    BODY,
    CAPTION,
    LABEL,
    MAIN_WIDTH,
    NAME,
    NAME_LINES,
    SIDE,
    STRONG,
    draw_addressee,
    draw_facts,
    draw_letterhead,
)
from tollbook.documents.pages import BOTTOM, LEFT, RIGHT, TOP, WIDTH, Pages
from tollbook.documents.tables import NOTE, PADDING, TITLE, Column, Group, PrintedTable, Row, draw_table
from tollbook.formatting import dollars, long_date, month_name, percent

KINDS = {"usage": "Usage", "recurring": "Monthly", "one_time": "One-time", "credit": "Credits", "tax": "Taxes"}


def draw_face(pages: Pages, face: Face, lines: list[Line]) -> None:
    draw_letterhead(pages, face.company_name, *(("DRAFT INVOICE", RED) if face.is_draft else ("INVOICE", NAVY)))
    if face.is_draft:
        pages.text_to(RIGHT, TOP + 31, "Not for payment. Amounts may change.", Style(9.5, color=RED))
    _parties(pages, face)
    top = pages.y
    pages.y = max(_summary(pages, face, top), _amount_due(pages, face, top)) + 16
    if current := [line for line in lines if not line.is_adjustment and line.kind != "late_charge"]:
        draw_table(pages, _by_jurisdiction(current))
    _terms(pages, face)
    _remittance(pages, face)


def _parties(pages: Pages, face: Face) -> None:
    facts = [
        ("Invoice number", face.invoice_number or "Not yet issued"),
        ("Bill date", long_date(face.bill_date) if face.bill_date else "Set when issued"),
        ("Billing period", month_name(face.period)),
        ("Account", face.account_id),
        ("Carrier codes" if "," in (face.carriers or "") else "Carrier code", face.carriers or ""),
    ]
    bottom = draw_addressee(pages, pages.y, "BILL TO", face.bill_to_name, face.bill_to_address)
    pages.y = max(bottom, draw_facts(pages, pages.y, facts)) + 16


def _summary(pages: Pages, face: Face, top: float) -> float:
    right = LEFT + MAIN_WIDTH
    brought_forward = face.previous_balance_usd - face.payments_usd - face.written_off_usd
    rows = [
        ("Previous balance", face.previous_balance_usd, BODY),
        ("Payments received" if face.payments_usd >= 0 else "Payments returned or refunded", -face.payments_usd, BODY),
        *([("Written off", -face.written_off_usd, BODY)] if face.written_off_usd else []),
        ("Balance brought forward", brought_forward, STRONG),
        ("Adjustments", face.adjustments_usd, BODY),
        ("Late charges", face.late_charges_usd, BODY),
        ("Current charges", face.current_charges_usd, BODY),
        ("Total of this invoice", face.total_usd, STRONG),
    ]
    top = pages.paragraph(LEFT, top, "Account summary", TITLE, MAIN_WIDTH) + 3
    pages.rule(top, LEFT, right, NAVY)
    top += 2
    for label, amount, style in rows:
        if style is STRONG:
            pages.rule(top, LEFT, right)
        pages.text(LEFT + PADDING, top + 10.5, label, style)
        pages.text_to(right - PADDING, top + 10.5, dollars(amount), style)
        top += 18 if style is STRONG else 14
    pages.box(LEFT, top, MAIN_WIDTH, 18, NAVY)
    pages.text(LEFT + PADDING, top + 12.5, "Amount due", Style(10, BOLD, WHITE))
    pages.text_to(right - PADDING, top + 12.5, dollars(face.amount_due_usd), Style(10, BOLD, WHITE))
    return top + 18


def _amount_due(pages: Pages, face: Face, top: float) -> float:
    x, width = SIDE + 14, RIGHT - SIDE - 28
    amount = dollars(abs(face.amount_due_usd))
    size = min(26, int(width / width_of(amount, Style(1, BOLD))))
    pages.box(SIDE, top + 3, RIGHT - SIDE, 104, TINT)
    pages.text(x, top + 23, "CREDIT BALANCE" if face.amount_due_usd < 0 else "AMOUNT DUE", CAPTION)
    pages.text(x, top + 51, amount, Style(size, BOLD, NAVY))
    if face.amount_due_usd > 0:
        pages.text(x, top + 76, "DUE DATE", CAPTION)
        pages.text(x, top + 93, _due_date(face), Style(13, BOLD, NAVY))
    else:
        pages.text(x, top + 76, "No payment is due.", NAME)
        if face.amount_due_usd < 0:
            pages.text(x, top + 91, "The credit carries to your next invoice.", BODY)
    if not face.deposit_held_usd:
        return top + 107
    deposit = f"We hold a deposit of {dollars(face.deposit_held_usd)}, which is not counted in this amount."
    return pages.paragraph(SIDE, top + 113, deposit, NOTE, RIGHT - SIDE)


def _due_date(face: Face) -> str:
    if face.due_date:
        return long_date(face.due_date)
    return "Set when issued" if face.is_draft else "None stated in the tariff"


def _by_jurisdiction(lines: list[Line]) -> PrintedTable:
    amounts: defaultdict[str, defaultdict[str, Decimal]] = defaultdict(lambda: defaultdict(Decimal))
    for line in lines:
        amounts[JURISDICTIONS.get(line.jurisdiction or "", "Not by jurisdiction")][line.kind] += line.amount_usd
    kinds = [kind for kind in KINDS if any(kind in by_kind for by_kind in amounts.values())]

    def row(label: str, *names: str) -> Row:
        sums = [sum((amounts[name][kind] for name in names), Decimal(0)) for kind in kinds]
        return [label, *map(dollars, sums), dollars(sum(sums))]

    names = [name for name in (*JURISDICTIONS.values(), "Not by jurisdiction") if name in amounts]
    columns = [Column("Jurisdiction", False), *(Column(KINDS[kind]) for kind in kinds), Column("Total")]
    rows = [row(name, name) for name in names]
    return PrintedTable("Current charges by jurisdiction", columns, [Group(rows)], row("Current charges", *names))


def _terms(pages: Pages, face: Face) -> None:
    terms = []
    if face.tariff_name:
        terms.append(f"Tariff: {face.tariff_name.rstrip('.')}.")
    if face.previous_balance_usd - face.payments_usd - face.written_off_usd > 0 and face.due_date:
        terms.append("The due date is for this invoice. A balance brought forward keeps its own due dates.")
    if face.late_charge_pct:
        repeats = ", and again every 30 days" if face.late_charge_repeats else ""
        terms.append(
            f"A late charge of {percent(face.late_charge_pct)} applies to what is unpaid after the due date{repeats}."
        )
    if face.dispute_by:
        terms.append(f"To dispute a charge, write to us by {long_date(face.dispute_by)}.")
    text = " ".join(terms)
    if not pages.has_room(len(wrapped(text, NOTE, WIDTH, 8)) * NOTE.leading - 6):
        pages.turn()
    pages.y = pages.paragraph(LEFT, pages.y - 6, text, NOTE, WIDTH, 8)


def _remittance(pages: Pages, face: Face) -> None:
    """A slip at the foot of the page, to send back with a check."""
    facts = [
        ("Invoice number", face.invoice_number or "Not yet issued"),
        ("Account", face.account_id),
        ("Due date", _due_date(face)),
        ("Amount due", dollars(face.amount_due_usd)),
    ]
    address_height = (
        14
        + len(wrapped(face.company_name, NAME, MAIN_WIDTH, NAME_LINES)) * NAME.leading
        + len(wrapped(face.remittance_address or "", BODY, MAIN_WIDTH, ADDRESS_LINES)) * BODY.leading
    )
    fact_lines = sum(len(wrapped(fact, STRONG, RIGHT - SIDE - 82, 3)) for _, fact in facts)
    height = 26 + max(address_height, fact_lines * STRONG.leading + 28)
    if not pages.has_room(height + 8):
        pages.turn()
    top = BOTTOM - height
    for x in range(LEFT, RIGHT, 6):
        pages.box(x, top, 3, 0.6, GRAY)
    is_payable = face.amount_due_usd > 0 and not face.is_draft
    if is_payable:
        advice = "Return this part with a check, or give the invoice number with an electronic payment."
    else:
        advice = "This is a draft. Do not pay it." if face.is_draft else "No payment is due."
    pages.text(LEFT, top + 13, advice, NOTE)
    draw_addressee(pages, top + 24, "REMIT TO", face.company_name, face.remittance_address)
    bottom = draw_facts(pages, top + 24, facts)
    if is_payable:
        pages.text(SIDE, bottom + 15, "Amount enclosed", LABEL)
        pages.rule(bottom + 17, SIDE + 82, RIGHT, RULE)
