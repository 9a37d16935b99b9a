"""Usage dates that share a cell or a title, as in `07/16/26 - 08/15/26`."""

import calendar
import datetime as dt
import re
from contextlib import suppress
from functools import lru_cache

from tollbook.inputs import cells
from tollbook.inputs.cells import CellError
from tollbook.inputs.spec import Row

MONTH_NAME = (
    "(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?"
    "|nov(?:ember)?|dec(?:ember)?)"
)
DAY = (
    r"(?:\d{4}[-/]\d\d?[-/]\d\d?|\d\d?/\d\d?/(?:\d{4}|\d\d)|\d\d?-\d\d?-(?:\d{4}|\d\d)|20\d{6}"
    rf"|{MONTH_NAME}\.? \d\d?,?\s*\d{{4}}|\d\d?[- ]{MONTH_NAME}[- ](?:\d{{4}}|\d\d))(?!\d)"
)
MONTH = rf"(?:{MONTH_NAME},?[ -]\d{{4}}|{MONTH_NAME}-\d\d|\d{{4}}-\d\d|\d\d?/\d{{4}}|20\d{{4}})(?![\d/-])"
_BETWEEN = r"(?: 00:00(?::00)?)?\s*(?:[-–—~]+|to|thru|through)[\s:]*"
RANGE = rf"(?<![\d/])(?:({DAY})|(\d\d?/\d\d?|{MONTH_NAME}\.? \d\d?)){_BETWEEN}({DAY})"
_YEARLESS = rf"\d\d?/\d\d?|{MONTH_NAME}\.? \d\d?"
_YEARLESS_RANGE = re.compile(rf"(?<![\w/])({_YEARLESS}){_BETWEEN}({_YEARLESS}|\d\d?)(?:, *(\d{{4}}))?(?![\w/])", re.I)
_ONE_DAY = re.compile(rf"\busage(?: for| of| on|:)? +({DAY})", re.IGNORECASE)
_MONTHS = re.compile(
    rf"(?<![\w/.-])(?:({MONTH_NAME})(?: *[-–/&] *| (?:and|to|thru|through) ))?({MONTH_NAME})\b\.?"
    r"(?:,?[ -](20\d\d)|(?:-| ?')(\d\d)|(?! *\d))(?![\w/])"
    r"|(?<![\w/.#-])(?:(0?[1-9]|1[0-2])/(20\d\d)|(20\d\d)-(0[1-9]|1[0-2]))(?![\w/-])",
    re.IGNORECASE,
)
_VERB = re.compile(r"\bmay (?:be|not|have|apply|include|vary|differ)\b", re.IGNORECASE)
_LATEST = dt.timedelta(35)
"""How long after a line's own date a range with no year may end: that date may be the first of its month."""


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


def names_dates(text: str, is_range_needed: bool = False) -> bool:
    is_range = re.search(RANGE, text, re.IGNORECASE) or _YEARLESS_RANGE.search(text)
    return bool(is_range or (not is_range_needed and (_ONE_DAY.search(text) or _months_in(text))))


@lru_cache(maxsize=4096)
def dates_named(text: str, near: dt.date | None) -> Row | None:
    """A line's dates, from the days or months in a text. Those with no year are the latest that `near` allows."""
    with suppress(CellError, ValueError, OverflowError):
        if both := usage_dates(text):
            return of_days(*both)
        if found := _YEARLESS_RANGE.search(text):
            last = found[2] if not found[2].isdecimal() else re.sub(r"\d+$", found[2], found[1])
            end = _latest(last, dt.date(int(found[3]), 12, 31) if found[3] else near and near + _LATEST)
            return of_days(_latest(found[1], end), end)
        if found := _ONE_DAY.search(text):
            return of_days(day_of(found[1]), day_of(found[1]))
        if months := sorted({month for found in _months_in(text) for month in _first_days(found, near)}):
            return of_month(months[0]) if len(months) == 1 else of_days(months[0], last_of_month(months[-1]))
    return None


def of_days(first: dt.date, last: dt.date) -> Row:
    return {"period": None, "usage_from": first, "usage_thru": last}


def of_month(first: dt.date) -> Row:
    return {"period": first, "usage_from": None, "usage_thru": None}


def _months_in(text: str) -> list[re.Match[str]]:
    return list(_MONTHS.finditer(_VERB.sub("", re.sub(DAY, "", text, flags=re.IGNORECASE))))


def _first_days(found: re.Match[str], near: dt.date | None) -> list[dt.date]:
    if not found[2]:
        return [dt.date(int(found[6] or found[7]), int(found[5] or found[8]), 1)]
    year = found[3] or (found[4] and f"20{found[4]}")
    last = _latest(f"{found[2]} 1", dt.date(int(year), 12, 31) if year else near)
    return [last, _latest(f"{found[1]} 1", last)] if found[1] else [last]


def _latest(yearless: str, limit: dt.date | None) -> dt.date:
    """The last time that this day came, up to the limit."""
    for year in (limit.year, limit.year - 1) if limit else ():
        with suppress(CellError):
            if limit and (day := day_of(f"{yearless}{'/' if '/' in yearless else ', '}{year}")) <= limit:
                return day
    raise CellError("Its year is not known.")


def last_of_month(day: dt.date) -> dt.date:
    return day.replace(day=calendar.monthrange(day.year, day.month)[1])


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
