"""The typeface, and text made to fit it."""

import unicodedata
from functools import cache, lru_cache
from typing import NamedTuple

from font_source_sans_pro import font_files_ttf
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont

REGULAR, BOLD = "SourceSansPro", "SourceSansProSemibold"
# Colors are red, green and blue, as a PDF writes them.
INK, GRAY, NAVY, RED, WHITE = ".1 .11 .13", ".36 .39 .43", ".08 .2 .36", ".68 .11 .11", "1 1 1"
TINT, RULE = ".93 .95 .97", ".78 .81 .85"
REMEMBERED = 20_000


class Style(NamedTuple):
    size: float
    font: str = REGULAR
    color: str = INK

    @property
    def leading(self) -> float:
        return self.size * 1.25


@cache
def typeface(name: str) -> TTFont:
    """Each ASCII character has its own code in it, which `Pages.text` relies on."""
    font = TTFont(name, font_files_ttf[name], asciiReadable=True, shapable=False)
    registerFont(font)
    return font


@cache
def _widths(font: str) -> dict[str, float]:
    """Of each character that can be drawn, at size 1. reportlab cannot label those above U+FFFF for copying."""
    widths = typeface(font).face.charWidths
    return {chr(code): width / 1000 for code, width in widths.items() if code <= 0xFFFF and chr(code).isprintable()}


def printable(text: str) -> str:
    """One line of characters that the typeface has."""
    if text.isascii() and text.isprintable():
        return text
    known = _widths(REGULAR)
    return "".join(each if each in known else _stand_in(each) for each in unicodedata.normalize("NFC", text))


def lacking(text: str) -> list[str]:
    """The characters that print as a question mark."""
    return sorted(each for each in set(unicodedata.normalize("NFC", text)) - {"?"} if printable(each) == "?")


def _stand_in(character: str) -> str:
    category = unicodedata.category(character)
    if character.isspace() or category == "Cc":
        return " "
    if category in ("Cf", "Mn"):
        return ""
    if category == "Pd":
        return "-"
    base = [each for each in unicodedata.normalize("NFKD", character) if not unicodedata.combining(each)]
    return "".join(base) if base and all(each in _widths(REGULAR) for each in base) else "?"


@lru_cache(maxsize=REMEMBERED)
def width_of(text: str, style: Style) -> float:
    """The text must be printable."""
    return sum(map(_widths(style.font).__getitem__, text)) * style.size


@lru_cache(maxsize=REMEMBERED)
def wrapped(text: str, style: Style, width: float, most_lines: int | None = None) -> tuple[str, ...]:
    """Printable lines that fit the width. The text's own line breaks are kept."""
    lines = [line for paragraph in text.splitlines() for line in _broken(printable(paragraph), style, width)]
    if most_lines is None or len(lines) <= most_lines:
        return tuple(lines)
    last = " ".join(lines[most_lines - 1 :])
    if width_of(last, style) > width:
        last = last[: _fitting(last, style, width - width_of("…", style))].rstrip() + "…"
    return (*lines[: most_lines - 1], last)


def _broken(text: str, style: Style, width: float) -> list[str]:
    lines, rest = [], text.strip()
    while rest:
        end = _fitting(rest, style, width)
        if end < len(rest) and (space := rest.rfind(" ", 0, end + 1)) > 0:
            end = space
        lines.append(rest[:end].rstrip())
        rest = rest[end:].lstrip()
    return lines


def _fitting(text: str, style: Style, width: float) -> int:
    """How many characters fit, and at least one."""
    widths, room = _widths(style.font), width / style.size + 1e-6
    for count, character in enumerate(text):
        room -= widths[character]
        if room < 0:
            return max(count, 1)
    return len(text)
