"""Which of the point and the comma a file uses for decimals."""

import re
from collections.abc import Iterable

EITHER_WAY = r"[1-9][0-9]{0,2}[.,][0-9]{3}"
"""`1.234` and `1,234` are each a thousand and more, or one and a fraction."""


def mark_shown_by(text: str) -> str | None:
    """The decimal mark that one number proves, if any."""
    digits = re.sub(r"[^0-9.,]", "", text)
    marks = re.sub(r"[0-9]", "", digits)
    if not marks or marks == digits or re.fullmatch(EITHER_WAY, digits):
        return None
    if marks.count(marks[-1]) > 1:
        return "," if marks[-1] == "." else "."
    return marks[-1]


def decimal_mark(numbers: Iterable[str], delimiter: str) -> str | None:
    """None where `1.234` could be read either way."""
    if delimiter == ",":
        return "."
    shown = {mark_shown_by(text) for text in numbers} - {None}
    if len(shown) == 1:
        return shown.pop()
    return None if delimiter == ";" else "."
