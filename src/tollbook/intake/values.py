"""Reads one cell of a record. Each gives None for what it cannot read."""

import re
from decimal import ROUND_HALF_UP, Decimal

MILLISECONDS_IN = {
    "seconds": Decimal(1000),
    "tenths": Decimal(100),
    "hundredths": Decimal(10),
    "milliseconds": Decimal(1),
    "microseconds": Decimal("0.001"),
    "minutes": Decimal(60_000),
    "hours": Decimal(3_600_000),
    "days": Decimal(86_400_000),
}
PACKED = {
    "hhmmss": re.compile(r"([0-9]{2,4})([0-5][0-9])([0-5][0-9])"),
    "mmss": re.compile(r"()([0-9]{1,6})([0-5][0-9])"),
    "mm.ss": re.compile(r"()([0-9]{1,5})(?:[.,]([0-5][0-9]?))?"),
    "hh:mm": re.compile(r"([0-9]{1,3}):([0-5][0-9])()"),
}
"""Spellings that look like another: each gives hours, minutes and seconds."""
IN_COLUMNS = "minutes_seconds"
UNITS = (*MILLISECONDS_IN, *PACKED, IN_COLUMNS)
NULLS = ("NULL", "null", r"\N", "(null)", "<null>")
ANY_OTHER = "*"
EXPONENT = "[0-9](?:[.,][0-9]+[Ee][+]?|[Ee][+])[0-9]+"
NORTH_AMERICAN = (
    r"^(?:[^<]*<)??(?:(?:sips?|tel):)?(?:\+?1[-. ]?)?\(?([2-9][0-9]{2})\)?[-. ]?([0-9]{3})[-. ]?([0-9]{4})([@;>].*)?$"
)
"""A number of ten digits, however wrapped. The models clean any other from its text."""
CHANNEL_SUFFIX = "-([0-9a-fA-F]+(?:;[0-9])?)$"

_PLAIN = re.compile(r"[-+]?(?:[0-9]{1,13}(?:\.[0-9]*)?|\.[0-9]+)")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]*)?")
_WITH_COMMA = re.compile(r"(?:-?[0-9]{1,13}|[1-9][0-9]{0,2}(?:[. ][0-9]{3})+)(?:,[0-9]+)?")
_COUNT = r"([0-9]{1,9}(?:\.[0-9]{1,9})?)"
_IN_PARTS = (
    re.compile(r"([0-9]{1,4}):([0-5][0-9]):([0-5][0-9](?:[.,][0-9]+)?)"),
    re.compile(r"()([0-9]{1,5}):([0-5][0-9](?:[.,][0-9]+)?)"),
    re.compile(
        rf"(?:PT)?(?=[0-9])(?:{_COUNT} ?h(?:(?:ou)?rs?)?[,:]? ?)?(?:{_COUNT} ?m(?:in(?:ute)?s?)?[,:]? ?)?"
        rf"(?:{_COUNT} ?s(?:ec(?:ond)?s?)?)?",
        re.IGNORECASE,
    ),
)


def cell(text: str) -> str:
    """Less its padding and quotes. A database's word for no value is blank."""
    text = text.strip()
    if len(text) > 1 and text[0] == '"' == text[-1]:
        text = text[1:-1].replace('""', '"').strip()
    return "" if text in NULLS else text


def unguarded(text: str) -> str:
    """`="0288"` and `'0288` are how exports keep a spreadsheet from dropping zeros."""
    return re.sub(r"""^="(.*)"$|^'([+0-9]+)$""", r"\1\2", text) if text[:1] in ("=", "'") else text


def whole(text: str) -> str:
    """Less the `.0` of a column that was read as floats."""
    return text[:-2] if re.fullmatch(r"[0-9]+\.0", text) else text


def trunk_of(channel: str) -> str:
    """`SIP/att-0000001a` is `att`. An ISDN channel, `DAHDI/i1/2155550100-3a`, is its span, `i1`."""
    return re.sub("^(i[0-9]+)/.*", r"\1", re.sub(f"^[^/]*/|{CHANNEL_SUFFIX}", "", channel))


def read_milliseconds(text: str, unit: str = "seconds", decimal_mark: str | None = ".") -> int | None:
    """A number of `unit`, or a time that shows its own units, such as `2:05` or `60s`."""
    if unit in PACKED:
        # A spreadsheet drops the zeros at the start of 000216 and at the end of 6.40.
        if found := PACKED[unit].fullmatch(text.zfill(6) if text.isdecimal() and unit.endswith("mmss") else text):
            hour, minute, second = found.groups("")
            return ((int(hour or 0) * 60 + int(minute)) * 60 + int(second.ljust(2, "0"))) * 1000
        if re.fullmatch("[-+0-9., ]+", text) and text.strip("0"):
            return None
    unit = unit if unit in MILLISECONDS_IN else "seconds"
    if decimal_mark != "." and _WITH_COMMA.fullmatch(text):
        count = Decimal(re.sub("[. ]", "", text).replace(",", ".")) * MILLISECONDS_IN[unit]
    elif _PLAIN.fullmatch(text) or (decimal_mark == "." and _GROUPED.fullmatch(text)):
        count = Decimal(text.replace(",", "")) * MILLISECONDS_IN[unit]
    elif found := re.fullmatch(f"{_COUNT} ?ms", text):
        count = Decimal(found[1])
    elif found := next(filter(None, (pattern.fullmatch(text) for pattern in _IN_PARTS)), None):
        hours, minutes, seconds = (Decimal(part.replace(",", ".") or 0) for part in found.groups(""))
        count = ((hours * 60 + minutes) * 60 + seconds) * 1000
    else:
        return None
    return int(count.to_integral_value(ROUND_HALF_UP))


def units_of_fields(unit: str, count: int) -> tuple[str, ...]:
    """Of the fields that are added up to give a duration."""
    return (("hours",) * count + ("minutes", "seconds"))[-count:] if unit == IN_COLUMNS else (unit,) * count


def count_of_tenths(text: str) -> str:
    """From EMI's minutes, seconds and tenths, MMMMSST."""
    found = re.fullmatch("([0-9]{4})([0-5][0-9]{2})", text)
    return str(int(found[1]) * 600 + int(found[2])) if found else "?"
