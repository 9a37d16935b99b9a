"""The `files` pattern of a saved source, which takes in next month's file."""

import glob
import re
from collections.abc import Collection, Iterator

from tollbook.inputs.bills.dates import MONTH_NAME

_MONTH = rf"(?<![a-z]){MONTH_NAME}(?![a-z])"
_DATE = r"(?<!\d)(?:20\d\d(?:[-_. ]?\d\d){0,2}|(?:\d\d[-_. ]?){1,2}20\d\d|\d\d[-_.]\d\d[-_.]\d\d)(?!\d)"
_STAMP = r"(?<!\d)(?:20\d{6,15}|1\d{9,12})(?!\d)"
_ENDING = r"(.*?)((?:\.[A-Za-z]\w{1,6}){0,2})"


def pattern_for(name: str, has_constants: bool) -> str:
    """With a constant such as the carrier, other figures in the name may tell whose file it is, and so they stay."""
    stem, ending = re.fullmatch(_ENDING, name, re.DOTALL).groups()  # type: ignore[union-attr]
    figures = _DATE if has_constants else r"\d+"
    changing = rf"(?:{_MONTH}(?:[-_ ]?\d\d(?!\d))?|{figures})"
    parts = re.split(rf"{changing}(?:[-_. ]*{changing})*", stem, flags=re.IGNORECASE)
    pattern = "*".join(map(glob.escape, parts))
    return pattern + ("" if pattern.endswith("*") else "*") + glob.escape(ending)


def patterns_for_calls(name: str, constants: Collection[str]) -> Iterator[str]:
    """The widest first, and last the name alone.

    A switch adds a time and a serial number to its files' names. A figure before the date, as in `sbc2-20240501`,
    or one that the source sets, as in `cic0288`, tells whose file it is, and so it stays.
    """
    stem, ending = re.fullmatch(_ENDING, name.removesuffix(".gz"), re.DOTALL).groups()  # type: ignore[union-attr]
    date = re.search(f"{_STAMP}|{_DATE}|{_MONTH}", stem, re.IGNORECASE)
    start = date.start() if date else stem.rfind("/") + 1
    kept = "|".join(re.escape(text) for text in constants if len(text) > 2 and re.search(r"\d", text)) or "(?!)"
    changing = rf"(?:[0-9a-f]{{8}}(?:-?[0-9a-f]{{4}}){{2,}}|(?<=\d)T\d+Z?|{_MONTH}|\d+)"
    run = rf"(?!{kept}){changing}(?:[-_.: ]*(?!{kept}){changing})*"
    wide = glob.escape(stem[:start]) + re.sub(
        rf"(?is)({kept})|({run})|.", lambda part: "*" if part[2] else glob.escape(part[0]), stem[start:]
    )
    wide = wide.removesuffix("*") + "*" + glob.escape(ending)
    # A pattern that began with `*` would reach into every folder.
    yield f"[0-9]{wide}" if wide.startswith("*") and stem[:1].isdigit() else wide
    yield re.sub(r"\d", "[0-9]", glob.escape(name))
    yield glob.escape(name)
