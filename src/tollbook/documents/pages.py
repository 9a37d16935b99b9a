"""US Letter pages with a document's running head, footer and draft mark. Heights are points from the top."""

import datetime as dt
import io
from typing import NamedTuple

from reportlab import rl_config
from reportlab.pdfgen.canvas import Canvas

from tollbook.documents.fonts import BOLD, GRAY, NAVY, RED, REGULAR, RULE, Style, typeface, width_of, wrapped
from tollbook.formatting import month_name

PAGE_WIDTH, PAGE_HEIGHT = 612, 792
LEFT, RIGHT, TOP, BOTTOM = 48, 564, 44, 738
WIDTH = RIGHT - LEFT
MARGIN_NOTE = Style(8, color=GRAY)

# Streams are compressed only. Spelling them in ASCII too is slow, and makes files a quarter larger.
rl_config.useA85 = 0


class Cover(NamedTuple):
    """What a document says of itself on every page, and in its properties."""

    name: str
    company_name: str
    addressee: str
    account_id: str
    period: dt.date
    dated: dt.date
    sent_as: str = "Billed to"
    is_draft: bool = False


class Pages:
    """Collects PDF operators itself, as a call to the canvas for each cell of a table takes several times as long."""

    def __init__(self, cover: Cover) -> None:
        self._cover = cover
        (self._name,) = wrapped(cover.name, Style(10, BOLD), 220, 1)
        fonts = [typeface(name) for name in (REGULAR, BOLD)]
        self._output = io.BytesIO()
        self._canvas = Canvas(
            self._output,
            (PAGE_WIDTH, PAGE_HEIGHT),
            invariant=True,
            pageCompression=True,
            initialFontName=REGULAR,
            lang="en-US",
        )
        self._document = self._canvas._doc  # type: ignore[attr-defined]
        for font in fonts:
            # Makes a font's first subset, which holds ASCII.
            font.splitString(" ", self._document)
        self._ascii_fonts = {font.fontName: font.getSubsetInternalName(0, self._document) for font in fonts}
        self._shown: dict[tuple[str, Style], str] = {}
        self._page: list[str] = []
        self._pages = [self._page]
        self.y: float = TOP
        """Where the next thing goes."""

    def text(self, x: float, baseline: float, text: str, style: Style) -> None:
        """The text must be printable."""
        shown = self._shown.get((text, style)) or self._show(text, style)
        self._page.append(f"BT {x:.2f} {PAGE_HEIGHT - baseline:.2f} Td {shown} ET")

    def text_to(self, right: float, baseline: float, text: str, style: Style) -> None:
        self.text(right - width_of(text, style), baseline, text, style)

    def paragraph(
        self, x: float, top: float, text: str | None, style: Style, width: float, most_lines: int | None = None
    ) -> float:
        """Takes any text, and gives the height at which it ends."""
        for line in wrapped(text or "", style, width, most_lines):
            self.text(x, top + style.size, line, style)
            top += style.leading
        return top

    def box(self, x: float, top: float, width: float, height: float, color: str) -> None:
        self._page.append(f"{color} rg {x:.2f} {PAGE_HEIGHT - top - height:.2f} {width:.2f} {height:.2f} re f")

    def rule(self, top: float, left: float = LEFT, right: float = RIGHT, color: str = RULE) -> None:
        self.box(left, top, right - left, 0.5, color)

    def has_room(self, height: float) -> bool:
        return self.y + height <= BOTTOM

    def turn(self) -> None:
        self._page = []
        self._pages.append(self._page)
        cover = self._cover
        self.paragraph(LEFT, TOP - 8, cover.company_name, Style(10, BOLD, NAVY), 290, 1)
        self.paragraph(LEFT, TOP + 5, f"{cover.sent_as} {cover.addressee}", MARGIN_NOTE, 290, 1)
        self.text_to(RIGHT, TOP + 2, self._name, Style(10, BOLD, RED if cover.is_draft else NAVY))
        self.text_to(RIGHT, TOP + 13, month_name(cover.period), MARGIN_NOTE)
        self.rule(TOP + 20)
        self.y = TOP + 30

    def finish(self) -> bytes:
        canvas, cover = self._canvas, self._cover
        (account,) = wrapped(f"Account {cover.account_id}", MARGIN_NOTE, 260, 1)
        name = "DRAFT, not for payment" if cover.is_draft else self._name
        for number, page in enumerate(self._pages, 1):
            self._page = page
            self.rule(BOTTOM + 10)
            self.text(LEFT, BOTTOM + 22, f"{name}  ·  {account}  ·  {month_name(cover.period)}", MARGIN_NOTE)
            self.text_to(RIGHT, BOTTOM + 22, f"Page {number} of {len(self._pages)}", MARGIN_NOTE)
            canvas.addLiteral("\n".join(self._page))
            if cover.is_draft:
                self._watermark_draft()
            canvas.showPage()
        canvas.setTitle(f"{self._name}, {cover.addressee}, {month_name(cover.period)}")
        canvas.setAuthor(cover.company_name)
        canvas.setSubject("Carrier access services")
        canvas.setCreator("Tollbook")
        # The clock would make each drawing differ from the last.
        canvas.setDateFormatter(lambda *_: f"D:{cover.dated:%Y%m%d}120000Z")
        canvas.save()
        return self._output.getvalue()

    def _show(self, text: str, style: Style) -> str:
        """Text is written in hexadecimal, so nothing in it can be read as an operator."""
        if text.isascii():
            runs = f"{self._ascii_fonts[style.font]} {style.size} Tf <{text.encode().hex()}> Tj"
        else:
            font = typeface(style.font)
            runs = " ".join(
                f"{font.getSubsetInternalName(subset, self._document)} {style.size} Tf <{codes.hex()}> Tj"
                for subset, codes in font.splitString(text, self._document)
            )
        shown = self._shown[text, style] = f"{style.color} rg {runs}"
        return shown

    def _watermark_draft(self) -> None:
        canvas = self._canvas
        canvas.setFillColorRGB(0.68, 0.11, 0.11, alpha=0.08)
        canvas.translate(PAGE_WIDTH / 2, PAGE_HEIGHT / 2)
        canvas.rotate(40)
        canvas.setFont(BOLD, 170)
        canvas.drawCentredString(0, -55, "DRAFT")
