"""The top of a first page: who sends the document, to whom, and its particulars."""

from tollbook.documents.fonts import BOLD, GRAY, NAVY, Style
from tollbook.documents.pages import LEFT, RIGHT, TOP, WIDTH, Pages

BODY, STRONG, NAME, LABEL = Style(9.5), Style(9.5, BOLD), Style(11, BOLD), Style(9.5, color=GRAY)
CAPTION = Style(7.5, BOLD, GRAY)
SIDE = 348
"""Where the right-hand column begins."""
MAIN_WIDTH = SIDE - LEFT - 24
NAME_LINES, ADDRESS_LINES = 4, 7

Facts = list[tuple[str, str]]


def draw_letterhead(
    pages: Pages, company_name: str, title: str, color: str = NAVY, byline: str | None = "Carrier access services"
) -> None:
    style = Style(17 if len(company_name) <= 70 else 12, BOLD, NAVY)
    bottom = pages.paragraph(LEFT, TOP, company_name, style, 330, NAME_LINES)
    bottom = pages.paragraph(LEFT, bottom, byline, LABEL, 330, ADDRESS_LINES)
    pages.text_to(RIGHT, TOP + 17, title, Style(20, BOLD, color))
    pages.box(LEFT, bottom + 8, WIDTH, 1.5, NAVY)
    pages.y = bottom + 22


def draw_addressee(pages: Pages, top: float, caption: str, name: str, address: str | None) -> float:
    top = pages.paragraph(LEFT, top + 2, caption, CAPTION, MAIN_WIDTH) + 2
    top = pages.paragraph(LEFT, top, name, NAME, MAIN_WIDTH, NAME_LINES)
    return pages.paragraph(LEFT, top, address, BODY, MAIN_WIDTH, ADDRESS_LINES)


def draw_facts(pages: Pages, top: float, facts: Facts) -> float:
    for label, fact in facts:
        if fact:
            pages.text(SIDE, top + LABEL.size, label, LABEL)
            top = max(pages.paragraph(SIDE + 82, top, fact, STRONG, RIGHT - SIDE - 82, 3), top + STRONG.leading) + 2
    return top
