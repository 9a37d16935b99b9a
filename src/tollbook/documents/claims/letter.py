"""A claim's letter, as a PDF."""

from itertools import groupby

from tollbook.documents.claims.content import REASONS, Claim, calculation_of, explanation_of
from tollbook.documents.fonts import BOLD, NAVY, TINT, Style, lacking, wrapped
from tollbook.documents.letterhead import BODY, CAPTION, draw_addressee, draw_facts, draw_letterhead
from tollbook.documents.pages import LEFT, WIDTH, Cover, Pages
from tollbook.documents.tables import Column, Group, PrintedTable, Row, draw_table
from tollbook.formatting import dollars, long_date
from tollbook.sql import Record


def claim_letter(claim: Claim) -> bytes:
    head, wording = claim.head, claim.wording
    name = f"Claim {head['claim_id']}"
    pages = Pages(
        Cover(name, head["company"], head["name"], head["account_id"], head["period"], head["opened_on"], "To")
    )
    draw_letterhead(pages, head["company"], wording.title.upper(), byline=head["remittance_address"])
    bottom = draw_addressee(pages, pages.y, "TO", head["name"], head["address"])
    pages.y = max(bottom, draw_facts(pages, pages.y, claim.facts)) + 14
    _say(pages, f"{wording.opening} {_withholding(claim)}")
    _amounts(pages, claim)
    draw_table(pages, _errors(claim))
    _say(pages, wording.request)
    _say(pages, f"Tariff: {head['tariff_name'].rstrip('.')}. The enclosed workbook has the same lines.")
    _say(pages, f"Sincerely,\n{head['company']}")
    return pages.finish()


def lacking_in_letter(claim: Claim) -> list[str]:
    """The characters that the letter prints as a question mark."""
    texts = [claim.head[name] or "" for name in ("company", "remittance_address", "name", "address", "tariff_name")]
    texts += [fact for _, fact in claim.facts] + [_invoice(line) + _evidence(line) for line in claim.lines]
    return lacking("".join(texts))


def _say(pages: Pages, text: str) -> None:
    if not pages.has_room(len(wrapped(text, BODY, WIDTH)) * BODY.leading):
        pages.turn()
    pages.y = pages.paragraph(LEFT, pages.y, text, BODY, WIDTH) + 10


def _withholding(claim: Claim) -> str:
    if not claim.is_dispute:
        return ""
    if claim.withheld_usd == claim.head["claimed_usd"]:
        return "We are withholding that amount until the dispute is resolved."
    if claim.withheld_usd:
        return f"We are withholding {dollars(claim.withheld_usd)} of it until the dispute is resolved."
    return "We are withholding none of it."


def _amounts(pages: Pages, claim: Claim) -> None:
    amounts = {claim.wording.amount_label: claim.head["claimed_usd"]}
    if claim.is_dispute:
        amounts["Amount withheld"] = claim.withheld_usd
    pages.box(LEFT, pages.y, WIDTH, 52, TINT)
    for place, (label, amount) in enumerate(amounts.items()):
        x = LEFT + 14 + place * WIDTH / 2
        pages.text(x, pages.y + 17, label.upper(), CAPTION)
        pages.text(x, pages.y + 40, dollars(amount), Style(20, BOLD, NAVY))
    pages.y += 68


def _errors(claim: Claim) -> PrintedTable:
    figures = {"claimed_usd": "Disputed", "withheld_usd": "Withheld"} if claim.is_dispute else {"claimed_usd": "Amount"}

    def row(line: Record) -> Row:
        dates = f"{line['usage_from']} to\n{line['usage_thru']}"
        return [_evidence(line), dates, *(dollars(line[name]) for name in figures)]

    groups = [Group(list(map(row, lines)), heading) for heading, lines in groupby(claim.lines, _invoice)]
    columns = [Column("Reason and calculation", False), Column("Usage dates", False), *map(Column, figures.values())]
    totals = [dollars(sum(line[name] for line in claim.lines)) for name in figures]
    return PrintedTable("Charges in this claim", columns, groups, ["Total", "", *totals], is_ruled=True)


def _invoice(line: Record) -> str:
    if line["invoice_number"] is None:
        return "On no invoice"
    dated = f", bill date {long_date(line['bill_date'])}" if line["bill_date"] else ""
    return f"Invoice {line['invoice_number']}{dated}, total {dollars(line['invoice_total_usd'])}"


def _evidence(line: Record) -> str:
    parts = {
        "Reason": f"{REASONS[line['cause']]}. {explanation_of(line)}",
        "Circuit": line["service_id"],
        "Tariff section": line["section"],
        "Calculation": calculation_of(line),
    }
    return "\n".join(f"{label}: {text}" for label, text in parts.items() if text)
