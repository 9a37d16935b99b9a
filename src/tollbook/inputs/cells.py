"""The kinds of value that a cell or a setting may hold, and how people write them."""

import datetime as dt
import re
import zoneinfo
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from typing import Any

from tollbook.problems import did_you_mean, quoted


class CellError(Exception):
    """The message follows the quoted cell, and ends with the cure."""


@dataclass(frozen=True)
class Kind:
    name: str
    """As the docs call it."""
    sql_type: str
    parse: Callable[[str], Any]
    is_number: bool = False

    def read(self, text: str) -> Any:
        try:
            return self.parse(text)
        except CellError as error:
            raise CellError(f"{quoted(text)} {error}") from None


_NUMBER = re.compile(r"(?:[1-9]\d{0,2}(?:,\d{3})+|\d+)?(?:\.\d*)?(?:e[+-]?\d{1,2})?", re.ASCII)


def _number(text: str, digits: int, places: int) -> Decimal:
    # The accounting format shows zero as `$ -`.
    text = re.sub(r"^\$\s*-\s*$", "0", text)
    bare = re.sub(r"^\s*\$\s*", "", text.lower().replace("−", "-"))
    bare = re.sub(r"\s*dr\.?$", "", bare)
    negative = re.fullmatch(r"-(.*)|\((.*)\)|(.*)-|(.*)cr\.?|cr(.*)", bare)
    is_negative = negative is not None
    bare = "".join(negative.groups("")) if negative else bare.removeprefix("+")
    bare = bare.strip().removeprefix("$").strip()
    if not _NUMBER.fullmatch(bare) or not re.match(r"\.?\d", bare):
        raise CellError("is not a number. Write it like 1234.5.")
    number = Decimal(bare.replace(",", ""))
    if number >= 10**digits:
        raise CellError(f"is too large. It must be below {10**digits:,}.")
    exact = number.quantize(Decimal(1).scaleb(-places))
    if number != exact:
        raise CellError(f"has more than {places} decimals. Round it." if places else "is not a whole number.")
    return -exact if is_negative and exact else exact


def decimal(digits: int, places: int, name: str | None = None) -> Kind:
    """At most `digits` before the point and `places` after it. More is refused, never rounded."""
    return Kind(
        name or f"number, up to {places} decimals",
        f"decimal({digits + places}, {places})",
        lambda text: _number(text, digits, places),
        is_number=True,
    )


def _percent(text: str) -> Decimal:
    number = _number(text.removesuffix("%"), 5, 8)
    if 0 < number < 1 and not text.endswith("%"):
        as_share = (number * 100).normalize()
        raise CellError(f"is ambiguous. Write {as_share:f}% or {number.normalize():f}%, whichever is meant.")
    return number


def percent(places: int = 2) -> Kind:
    return Kind(
        "percentage",
        f"decimal({5 + places}, {places})",
        lambda text: _number(f"{_percent(text):f}", 5, places),
        is_number=True,
    )


def choice(*options: str, **other_spellings: str) -> Kind:
    spellings = {option: option for option in options} | other_spellings

    def parse(text: str) -> str:
        spelling = re.sub(r"[\s-]+", "_", text.casefold())
        if spelling not in spellings:
            raise CellError(f"is not known. Write one of: {', '.join(options)}.")
        return spellings[spelling]

    return Kind(", ".join(f"`{option}`" for option in options), "varchar", parse)


YES = ("yes", "y", "true", "t", "1")
NO = ("no", "n", "false", "f", "0")


def _yes_no(text: str) -> bool:
    if text.casefold() not in YES + NO:
        raise CellError("is not known. Write yes or no.")
    return text.casefold() in YES


_DAY_FORMATS = (
    "%Y-%m-%d", "%Y/%m/%d", "%m/%d/%Y", "%m/%d/%y", "%m-%d-%Y", "%d-%b-%Y", "%d-%b-%y",
    "%b %d, %Y", "%B %d, %Y", "%d %b %Y", "%d %B %Y", "%b %d %Y", "%B %d %Y", "%A, %B %d, %Y",
)  # fmt: skip
_MONTH_FORMATS = ("%Y-%m", "%Y/%m", "%m/%Y", "%B %Y", "%b %Y", "%b-%y", "%b-%Y", "%B, %Y", "%m-%Y")
_DATE_AND_TIME = re.compile(r"(.{6,30}?),?[ T]+(\d{1,2}):(\d\d)(?::(\d\d)(?:\.0+)?)? *([AP]M)?", re.IGNORECASE)


def _by_format(text: str, formats: tuple[str, ...]) -> dt.date | None:
    for pattern in formats:
        with suppress(ValueError):
            found = dt.datetime.strptime(text, pattern).date()
            if found.year >= 1900:
                return found
    return None


@cache
def _date(text: str) -> dt.date:
    timed = _DATE_AND_TIME.fullmatch(re.sub(r"(?<=00:00:00)(?:\.0+)?(?:Z|\+00(?::00)?)$", "", text))
    day = re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1-\2-\3", timed[1] if timed else text)
    if found := _by_format(day, _DAY_FORMATS):
        return found
    if _by_format(day, ("%d/%m/%Y", "%d/%m/%y")):
        raise CellError("has the day first, but slash dates are read month first. Write all dates like 2024-05-31.")
    if re.fullmatch(r"[3-6]\d{4}(\.\d+)?", day):
        raise CellError("is a spreadsheet's count of days. Format the column as a date, and save again.")
    raise CellError("is not a date. Write it like 2024-05-31.")


def _last_day(text: str) -> dt.date | None:
    day = _date(text)
    return None if day.year == dt.MAXYEAR else day


def _timestamp(text: str) -> dt.datetime:
    timed = _DATE_AND_TIME.fullmatch(text)
    if timed and not (timed[5] and not 1 <= int(timed[2]) <= 12):
        hour = int(timed[2]) % 12 + 12 * (timed[5].upper() == "PM") if timed[5] else int(timed[2])
        with suppress(ValueError):
            return dt.datetime.combine(_date(text), dt.time(hour, int(timed[3]), int(timed[4] or 0)))
    raise CellError("is not a date and time. Write it like 2024-05-31 14:30, in local time.")


@cache
def _period(text: str) -> dt.date:
    month = re.sub(r"^(20\d\d)(\d\d)$", r"\1-\2", re.sub(r"(?i)^sept\b", "Sep", text))
    try:
        return (_by_format(month, _MONTH_FORMATS) or _date(text)).replace(day=1)
    except CellError as error:
        if str(error).startswith("is not a date"):
            raise CellError("is not a month. Write it like 2024-05.") from None
        raise


@cache
def _timezones() -> dict[str, str]:
    return {name.casefold(): name for name in zoneinfo.available_timezones() - {"localtime"}}


def _timezone(text: str) -> str:
    name = _timezones().get(text.casefold().replace(" ", "_"))
    if name in ("EST", "MST"):
        raise CellError("has no daylight saving time. Name a place, like America/New_York or America/Phoenix.")
    if name is None:
        hint = did_you_mean(text, _timezones().values())
        raise CellError(f"is not a time zone.{hint or ' Write it like America/New_York.'}")
    return name


def _code(text: str) -> str:
    if re.fullmatch(r"\d[.,]\d+[Ee]\+\d+", text):
        raise CellError("is a code that a spreadsheet has cut short. Format the column as text, and type it again.")
    return text


def _carrier(text: str) -> str:
    text = re.sub(r"^([0-9]+)\.0+$", r"\1", _code(text))
    return text.zfill(4) if text.isascii() and text.isdigit() else text.upper()


DIRECTION_SPELLINGS = {"o": "originating", "orig": "originating", "t": "terminating", "term": "terminating"}
CAUSES = ("not_billed", "volume", "jurisdiction", "voip", "rate", "arithmetic", "duplicate", "no_usage")
ROUTES = ("direct", "common", "tandem", "transit")
QUERY_UNITS = ("toll_free_query", "feature_query", "lnp_query")

TEXT = Kind("text", "varchar", str)
CODE = Kind("code", "varchar", _code)
LOWER_CODE = Kind("code", "varchar", str.lower)
CARRIER = Kind("carrier code", "varchar", _carrier)
YES_NO = Kind("`yes`, `no`", "boolean", _yes_no)
DATE = Kind("date", "date", _date)
LAST_DAY = Kind("date", "date", _last_day)
"""For an end date, where the year 9999 means that there is none."""
TIMESTAMP = Kind("date and time", "timestamp", _timestamp)
PERIOD = Kind("month", "date", _period)
TIMEZONE = Kind("time zone", "varchar", _timezone)
WHOLE_NUMBER = Kind("whole number", "integer", lambda text: int(_number(text, 9, 0)), is_number=True)
MONEY = decimal(12, 2, "dollars")
RATE = decimal(4, 8, "dollars, up to 8 decimals")
MILES = decimal(5, 2)
PERCENT = percent()
DIRECTION = choice("originating", "terminating", **DIRECTION_SPELLINGS)
TRAFFIC = choice("standard", "toll_free", **{"8yy": "toll_free", "tollfree": "toll_free"})
ROUTE = choice(*ROUTES)
JURISDICTION = choice("intrastate", "interstate", "voip", "local")
ACCOUNT_KIND = choice("ixc", "lec", "wireless")
