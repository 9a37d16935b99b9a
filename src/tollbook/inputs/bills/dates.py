"""Usage dates that share a cell or a title, as in `07/16/26 - 08/15/26`."""

import datetime as dt
import re
from functools import lru_cache

from tollbook.inputs import cells
from tollbook.inputs.cells import CellError

MONTH_NAME = (
    "(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?"
    "|nov(?:ember)?|dec(?:ember)?)"
)
DAY = (
    r"(?:\d{4}[-/]\d\d?[-/]\d\d?|\d\d?/\d\d?/(?:\d{4}|\d\d)|\d\d?-\d\d?-(?:\d{4}|\d\d)|20\d{6}"
    rf"|{MONTH_NAME}\.? \d\d?,?\s*\d{{4}}|\d\d?[- ]{MONTH_NAME}[- ](?:\d{{4}}|\d\d))(?!\d)"
)
MONTH = rf"(?:{MONTH_NAME},?[ -]\d{{4}}|{MONTH_NAME}-\d\d|\d{{4}}-\d\d|\d\d?/\d{{4}}|20\d{{4}})(?![\d/-])"
_BETWEEN = r"(?: 00:00:00)?\s*(?:[-–—~]+|to|thru|through)[\s:]*"
RANGE = rf"(?<![\d/])(?:({DAY})|(\d\d?/\d\d?|{MONTH_NAME}\.? \d\d?)){_BETWEEN}({DAY})"


@lru_cache(maxsize=4096)
def usage_dates(text: str) -> tuple[dt.date, dt.date] | None:
    """The first and last day of a range anywhere in the text. A first day with no year takes the last day's."""
    found = re.search(RANGE, text, re.IGNORECASE)
    if not found:
        return None
    try:
        last = day_of(found[3])
        if found[1]:
            return day_of(found[1]), last
        mark = "/" if "/" in found[2] else ", "
        first = day_of(f"{found[2]}{mark}{last.year}")
        return (first if first <= last else day_of(f"{found[2]}{mark}{last.year - 1}")), last
    except CellError as error:
        raise CellError(f"In this range of dates, {error}") from None


def tidied(text: str) -> str:
    """`Sept. 5,2026` is `Sep 5, 2026`."""
    return re.sub(r"(?i)\b(sep)t\b", r"\1", " ".join(re.sub(r"(?<=[A-Za-z])\.", "", text).replace(",", ", ").split()))


def day_of(text: str) -> dt.date:
    day: dt.date = cells.DATE.read(tidied(text))
    return day


def month_ending(last: dt.date) -> dt.date:
    """The first day of the month-long cycle that ends on this day."""
    after = last + dt.timedelta(1)
    before = after.replace(day=1) - dt.timedelta(1)
    return before.replace(day=min(after.day, before.day))
