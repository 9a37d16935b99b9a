"""Reads a record's times. Each spelling is a pattern whose groups are named for the parts of a time."""

import datetime as dt
import re
from contextlib import suppress
from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache
from typing import NamedTuple

from tollbook.inputs.cells import TIMEZONE, CellError

EPOCH = dt.datetime(1970, 1, 1)
EPOCHS = {"epoch": 10**6, "epoch_ms": 10**3, "epoch_us": 1}
"""Microseconds in a unit."""
DATE_ORDERS = ("day_first", "month_first")
ZONE_HOURS = {
    "UTC": 0, "GMT": 0, "Z": 0, "AST": -4, "EST": -5, "EDT": -4, "CST": -6, "CDT": -5, "MST": -7, "MDT": -6,
    "PST": -8, "PDT": -7, "AKST": -9, "AKDT": -8, "HST": -10,
}  # fmt: skip
MONTHS = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")
MIDNIGHT = r"(?i)[ T]+(?:0?0:00(?::00(?:\.0+)?)?|12:00(?::00(?:\.0+)?)? ?AM)$"
NO_DAY = r"^(?:1899-12-3[01]|12/3[01]/1899|1900-01-01|0?1/0?1/1900)[ T]+"
"""What a database or a spreadsheet adds to a date that has no time, and to a time that has no date."""

_OFFSET = r"\(?(?:UTC|GMT)? ?([+-])(0?\d|1[0-4]):?([0-5]\d)?\)?"
_ZONES = "|".join(ZONE_HOURS)
_PARTS = {
    "Y": r"(?P<year>\d{4})", "y": r"(?P<year>\d\d)", "m": r"(?P<month>\d\d?)", "d": r"(?P<day>\d\d?)",
    **dict.fromkeys("bB", "(?P<month_name>[A-Z]{3,9})"),
    **dict.fromkeys("aA", "(?P<weekday>(?:MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]{0,6})"),
    **dict.fromkeys("HI", r"(?P<hour>\d\d?)"), "M": r"(?P<minute>\d\d?)", "S": r"(?P<second>\d\d?)",
    "f": r"(?P<fraction>\d+)", "p": "(?P<half>[AP]M)", "Z": f"(?P<zone>{_ZONES})",
    "z": r"(?P<zone>Z|[+-](?:0\d|1[0-4])(?::?[0-5]\d)?)", "%": "%",
}  # fmt: skip
_YEAR, _WEEKDAY = r"(?P<year>\d{4}|\d\d)", "(?:%a,? +)?"
_ZONE = rf"(?: ?(?P<zone>{_ZONES}|(?:UTC|GMT)?[+-](?:0\d|1[0-4])(?::?[0-5]\d)?)(?: \(?(?:{_ZONES})\)?)?)?"
_CLOCK = r"%H:(?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,]%f)?)? ?%p?" + _ZONE
_AT = r",?(?:[ T]+| at |[-_:])"
_SPELLINGS = (
    rf"%Y[-/.]%m[-/.]%d{_AT}{_CLOCK}",
    rf"{_WEEKDAY}%d[-/ ]%b[-/ ]{_YEAR}{_AT}{_CLOCK}",
    rf"%d-%b-{_YEAR} %H\.%M\.%S(?:\.%f)? ?%p?{_ZONE}",
    rf"{_WEEKDAY}%b\.? +%d,? %Y{_AT}{_CLOCK}",
    rf"{_WEEKDAY}%b +%d {_CLOCK} %Y",
    rf"{_CLOCK},? %Y-%m-%d",
    rf"[*.]?{_CLOCK} {_WEEKDAY}%b +%d %Y",
    rf"%Y(?P<month>\d\d)(?P<day>\d\d)[- T_]?(?P<hour>\d\d):?(?P<minute>\d\d):?(?P<second>\d\d)(?:\.%f)?{_ZONE}",
)
_IN_NUMBERS = {
    None: rf"{_WEEKDAY}%m(?:/|-(?=\d+-\d{{4}}))%d[-/]{_YEAR}{_AT}{_CLOCK}",
    "month_first": rf"{_WEEKDAY}%m[-/.]%d[-/.]{_YEAR}{_AT}{_CLOCK}",
    "day_first": rf"{_WEEKDAY}%d[-/.]%m[-/.]{_YEAR}{_AT}{_CLOCK}",
}


class Moment(NamedTuple):
    written: dt.datetime
    """As its digits show it."""
    offset_minutes: int | None
    has_seconds: bool


def fault_in_format(time_format: str) -> str | None:
    if time_format in (*EPOCHS, *DATE_ORDERS):
        return None
    codes = re.findall("%(.?)", time_format)
    if unknown := [code for code in codes if code not in _PARTS]:
        return f"has %{unknown[0]}, which is not one of %Y %y %m %b %B %d %H %I %p %M %S %f %a %A %z %Z."
    if not all(set(codes) & set(needed) for needed in ("Yy", "mbB", "d", "HI", "M")):
        named = ", ".join((*EPOCHS, *DATE_ORDERS))
        return f'must give a date and a time, like "%d/%m/%Y %H:%M:%S", or be one of: {named}.'
    if ("I" in codes) != ("p" in codes) or {"z", "Z"} <= set(codes):
        return "must have %p with %I, and only one of %z and %Z."
    return None


@lru_cache(maxsize=256)
def _patterns(time_format: str | None) -> list[re.Pattern[str]]:
    if time_format in _IN_NUMBERS:
        spellings = [_SPELLINGS[0], _IN_NUMBERS[time_format], *_SPELLINGS[1:]]
    else:
        spellings = [re.sub(r"(?:\\ )+", " +", re.escape(str(time_format)))]
    return [_compiled(spelling) for spelling in spellings]


def _compiled(spelling: str) -> re.Pattern[str]:
    pattern = re.sub("%(.)", lambda code: _PARTS[code[1]], spelling)
    # A format may give a part twice. The last counts.
    return re.compile(re.sub(r"\?P(<\w+>)(?=.*\?P\1)", "?:", pattern), re.IGNORECASE | re.ASCII)


def match_time(text: str, time_format: str | None) -> re.Match[str] | None:
    for pattern in _patterns(time_format):
        if found := pattern.fullmatch(text):
            return found
    return None


def read_time(text: str, time_format: str | None = None) -> Moment | None:
    with suppress(ValueError, OverflowError):
        if time_format in EPOCHS:
            if re.fullmatch(r"\+?[0-9]{1,17}(\.[0-9]+)?", text):
                count = (Decimal(text) * EPOCHS[time_format]).to_integral_value(ROUND_HALF_UP)
                return Moment(EPOCH + dt.timedelta(microseconds=int(count)), 0, True)
        elif found := match_time(text, time_format):
            return _moment(found.groupdict())
    return None


def _moment(parts: dict[str, str | None]) -> Moment:
    def number(part: str) -> int:
        return int(parts.get(part) or 0)

    year, hour, name, zone = number("year"), number("hour"), parts.get("month_name"), parts.get("zone")
    if len(parts["year"] or "") == 2:
        year += 1900 if year >= 69 else 2000
    if half := parts.get("half"):
        hour = range(1, 13).index(hour) + 1
        hour = hour % 12 + 12 * (half.upper() == "PM")
    month = MONTHS.index(name[:3].upper()) + 1 if name else number("month")
    within = number("minute"), number("second"), int((parts.get("fraction") or "").ljust(6, "0")[:6])
    if hour == 24 and not any(within):
        written = dt.datetime(year, month, number("day")) + dt.timedelta(1)
    else:
        written = dt.datetime(year, month, number("day"), hour, *within)
    return Moment(written, _offset(zone) if zone else None, parts.get("second") is not None)


@lru_cache(maxsize=256)
def _offset(text: str) -> int | None:
    if found := re.fullmatch(_OFFSET, text, re.IGNORECASE | re.ASCII):
        return int(f"{found[1]}1") * (60 * int(found[2]) + int(found[3] or 0))
    return 60 * ZONE_HOURS[text.upper()] if text.upper() in ZONE_HOURS else None


def read_zone(text: str) -> str | int | None:
    """A place's name, or minutes ahead of UTC."""
    if re.fullmatch(r"[-+][0-9]{1,5}(?:\.[0-9]+)?|0", text):
        return _bare_offset(text)
    if (offset := _offset(text)) is not None:
        return offset
    with suppress(CellError):
        return str(TIMEZONE.read(text))
    return None


def _bare_offset(text: str) -> int | None:
    """In hours, minutes or seconds, or as hhmm. None if two of those give a real offset, as for -300 and -600."""
    count = Decimal(text)
    if abs(count) <= 14:
        ways = {count * 60 if len(text) < 5 or "." in text else count}
    else:
        ways = {Decimal(offset) for offset in [_offset(text)] if offset is not None}
        if text[1] != "0":
            ways |= {count} if abs(count) < 3600 else {count / 60}
    real = [int(minutes) for minutes in ways if minutes % 15 == 0 and abs(minutes) <= 14 * 60]
    return real[0] if len(real) == 1 else None
