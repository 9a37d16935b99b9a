"""Tests which of the day and the month comes first."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from string import ascii_letters

from tollbook.intake.calls.choices import Choice, ask, setting
from tollbook.intake.calls.fields import EPOCHS, Clock, mostly
from tollbook.intake.calls.reading import Reading

DATE = re.compile(r"(?<![\d/.-])(\d\d?)([-/.])(\d\d?)\2(20\d\d|\d\d)(?![\d/.-])")
_WEEKDAY_LETTERS = f"{ascii_letters}, "
ORDERS = {True: "day_first", False: "month_first"}
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")

Date = tuple[int, int, int]
"""Its first figure, its second and its year."""


def day_and_month(reading: Reading) -> Iterator[Choice]:
    start, given = reading.clock("started_at"), reading.source.time_format or ""
    if not start or given in EPOCHS or not (dates := _dates(start.texts)):
        return
    if given[:2] in ("%y", "%Y"):
        return
    if not given and (pattern := _year_first(start, dates)):
        text = f"Is the year or the day first in {start}?"
        yield ask(text, "--set", "time_format", pattern, "Or day_first.")
        return
    is_day_first = given == "day_first" or 0 <= given.find("%d") < given.find("%m")
    verdict, why = _order_shown(reading, start, dates)
    if verdict is None:
        if why and not given:
            yield ask(
                f"Is the day or the month first in {start}? {why}",
                "--set",
                "time_format",
                "day_first",
                "Or month_first.",
            )
        elif not given and not reading.has_preset:
            yield Choice(
                f"The month is first in {start}, as nothing shows otherwise. If not: --set time_format=day_first"
            )
    elif verdict != is_day_first:
        swapped = given.replace("%d", "%\0").replace("%m", "%d").replace("%\0", "%m")
        moved = [length for at, length in reading.billed.items() for a, b, _ in _dates([start.texts[at]]) if a != b]
        yield Choice(
            f"The {'day' if verdict else 'month'} is first in {start}: {why}.",
            (setting("time_format", swapped if "%" in given else ORDERS[verdict]),),
            fault="date_order",
            wrong_ms=sum(moved),
        )


def _year_first(start: Clock, dates: list[Date]) -> str | None:
    """The time_format, if dates such as 26-03-16 may begin with their year."""
    found = next(filter(None, (re.match(r"[12]\d([-/.])\d\d\1\d\d (.*)", text) for text in start.texts)), None)
    firsts, lasts = ({date[at] for date in dates} for at in (0, 2))
    if found and len(firsts) == 1 and min(firsts) > 12 and (found[1] == "-" or len(lasts) > 1):
        return f"%y{found[1]}%m{found[1]}%d %H:%M{':%S' * (found[2].count(':') > 1)}"
    return None


def _dates(texts: Sequence[str]) -> list[Date]:
    days = dict.fromkeys(text.lstrip(_WEEKDAY_LETTERS).partition(" ")[0] for text in texts)
    return [(int(found[1]), int(found[3]), int(found[4]) % 100) for found in map(DATE.match, days) if found]


def _order_shown(reading: Reading, start: Clock, dates: list[Date]) -> tuple[bool | None, str]:
    """Whether the day is first, and why. With no verdict, any reason is one to ask."""
    if (verdict := _by_size(dates)) is not None:
        return verdict, "that figure goes above 12"
    for other in reading.clocks.others:
        pairs = [(_dates([text]), moment) for text, moment in zip(start.texts, other.moments, strict=True)]
        months = [(date[0], moment.written.month) for date, moment in pairs if date and moment]
        fits = [mostly(date[at] == month for date, month in months) for at in (0, 1)]
        if not _dates(other.texts) and fits[0] != fits[1]:
            return fits[1], f"{other} has the same month"
    more = list(dict.fromkeys([*dates, *_dates(reading.context.more_dates())]))
    if (verdict := _by_size(more)) is not None:
        return verdict, "that figure goes above 12 later in the file, or in its source's other files"
    (by_name, is_name_sure), by_rows = _by_name(reading.context.file_name, dates), _by_rows(dates)
    # Monthly files all begin on a first, and that looks like a run of days in January.
    if by_rows is None and all(any(date[at] > 1 for date in more) for at in (0, 1)):
        by_rows = _by_rows(more, is_ordered=False)
    if by_name is not None and by_rows == (not by_name):
        return None, "The file's name suggests one, and the order of its rows the other."
    if by_rows is not None:
        return by_rows, "read the other way, the calls jump from month to month"
    if is_name_sure:
        return by_name, "the file's name has the month"
    if by_name or len({second for _, second, _ in more}) < len({first for first, _, _ in more}):
        return None, "No figure goes above 12, but the file's name or its other dates suggest that the day is."
    if not reading.source.time_format and any(re.match(r"\d\d?\.", text) for text in start.texts[:5]):
        return True, "dates with points are written so"
    return None, ""


def _by_size(dates: list[Date]) -> bool | None:
    first, second = (sum(12 < date[at] <= 31 and date[1 - at] <= 12 for date in dates) for at in (0, 1))
    return None if first == second else first > second


def _by_name(name: str, dates: list[Date]) -> tuple[bool | None, bool]:
    """Also gives whether that is sure."""
    name = name.lower()
    months = {int(month) for month in re.findall(r"(?<!\d)20\d\d[-_./]?(0[1-9]|1[0-2])", name)}
    months |= {int(month) for month in re.findall(r"(?<![-_.\d])[-_.]?(0[1-9]|1[0-2])[-_.]20\d\d(?!\d)", name)}
    spelled = re.findall(rf"(?<![a-z])({'|'.join(_MONTHS)})(?:r?uary|ch|il|[ey]|ust|t|(?:t?em|o)ber)?(?![a-z])", name)
    months |= {_MONTHS.index(month) + 1 for month in spelled}
    # An export may be named after the day on which it was made, or hold a few calls of the next month.
    near = {(month + step - 1) % 12 + 1 for month in months for step in (-1, 0, 1)}
    are_near = [all(date[at] in near for date in dates) for at in (0, 1)]
    fits = [are_near[at] and any(date[at] in months for date in dates) for at in (0, 1)]
    return (None, False) if fits[0] == fits[1] else (fits[1], not all(are_near))


def _by_rows(dates: list[Date], is_ordered: bool = True) -> bool | None:
    """A file covers a run of days. Read the wrong way, they are months apart or out of order."""
    if len(dates) < 3:
        return None
    days = [[year * 372 + date[at] * 31 + date[1 - at] for *date, year in dates] for at in (0, 1)]
    in_order = [is_ordered and len({a < b for a, b in pairwise(each)}) == 1 for each in days]
    if in_order[0] != in_order[1] and len(dates) > 4:
        return in_order[1]
    gaps = [sorted(b - a for a, b in pairwise(sorted(each)))[(len(each) - 2) // 2] for each in days]
    spans = [max(each) - min(each) for each in days]
    return spans[1] < spans[0] if max(gaps) > 3 * min(gaps) or max(spans) > 4 * min(spans) else None
