"""SQL that reads a record's times. Each gives null for what it cannot read.

DuckDB's casts accept too much (`epoch`, `infinity`) and drop offsets, so a pattern comes before each.
The first branch of each is the usual spelling, which spares most records the rest.
"""

import re

from tollbook.sql import literal

EPOCHS = {"epoch": 10**6, "epoch_ms": 10**3, "epoch_us": 1}
"""Microseconds in a unit."""
ZONE_HOURS = {
    "UTC": 0, "GMT": 0, "AST": -4, "EST": -5, "EDT": -4, "CST": -6, "CDT": -5, "MST": -7, "MDT": -6,
    "PST": -8, "PDT": -7, "AKST": -9, "AKDT": -8, "HST": -10,
}  # fmt: skip
DAY_FIRST = r"(?:1[3-9]|2[0-9]|3[01])[-/](?:0?[1-9]|1[0-2])[-/](?:[0-9]{4}|[0-9]{2}),? .*"

_ZONE = "|".join(ZONE_HOURS)
_ISO = r"[0-9]{4}-[0-9]{2}-[0-9]{2}[ T][0-9]{2}:[0-9]{2}:[0-9]{2}(?:\.[0-9]+)?"
_OFFSET = rf" ?(?:Z|{_ZONE}|(?:UTC|GMT)?[+-](?:0[0-9]|1[0-4])(?::?[0-5][0-9])?)"
_TIME_OF_DAY = r",?[ T]+([0-9]{1,2}):([0-9]{2})(?::([0-9]{2}(?:[.,][0-9]+)?))? ?([AP]M)?" + f"(?:{_OFFSET})?"
_YEAR = "([0-9]{4}|[0-9]{2})"
_MONTHS = "['JAN', 'FEB', 'MAR', 'APR', 'MAY', 'JUN', 'JUL', 'AUG', 'SEP', 'OCT', 'NOV', 'DEC']"
_SPELLINGS = (
    (r"([0-9]{4})[-/]([0-9]{1,2})[-/]([0-9]{1,2})" + _TIME_OF_DAY, ("year", "month", "day")),
    (r"([0-9]{1,2})/([0-9]{1,2})/" + _YEAR + _TIME_OF_DAY, ("month", "day", "year")),
    (r"([0-9]{1,2})-([0-9]{1,2})-([0-9]{4})" + _TIME_OF_DAY, ("month", "day", "year")),
    (r"([0-9]{1,2})[- ]([A-Z]{3})[A-Z]*[- ]" + _YEAR + _TIME_OF_DAY, ("day", "month", "year")),
    (r"([A-Z]{3})[A-Z]* ([0-9]{1,2}),? ([0-9]{4})" + _TIME_OF_DAY, ("month", "day", "year")),
    (r"([0-9]{4})([0-9]{2})([0-9]{2})[ T]?([0-9]{2})([0-9]{2})([0-9]{2}(?:\.[0-9]+)?)()Z?", ("year", "month", "day")),
)


def fault_in_format(time_format: str) -> str | None:
    if time_format in EPOCHS:
        return None
    codes = re.findall("%(.?)", time_format)
    if unknown := [code for code in codes if not code or code not in "YymbBdHIpMSfaAzZ%"]:
        return f"has %{unknown[0]}, which is not one of %Y %y %m %b %B %d %H %I %p %M %S %f %a %A %z %Z."
    if not all(set(codes) & set(needed) for needed in ("Yy", "mbB", "d", "HI", "M")):
        return f'must give a date and a time, like "%d/%m/%Y %H:%M:%S", or be one of: {", ".join(EPOCHS)}.'
    if ("I" in codes) != ("p" in codes) or {"z", "Z"} <= set(codes):
        return "must have %p with %I, and only one of %z and %Z."
    return None


def is_iso_time(text: str) -> str:
    return f"regexp_full_match({text}, '{_ISO}')"


def written_time(text: str, is_iso: str, time_format: str | None) -> str:
    """The time as its digits show it, to which `offset_minutes` applies."""
    if time_format in EPOCHS:
        count = f"cast({text} as decimal(25, 6)) * {EPOCHS[time_format]}"
        is_count = f"regexp_full_match({text}, '[0-9]{{1,17}}(\\.[0-9]+)?')"
        return f"case when {is_count} then try(make_timestamp(cast({count} as bigint))) end"
    if time_format:
        if "%Z" in time_format:
            text, time_format = f"regexp_replace({text}, '\\b({_ZONE})\\b', '@')", time_format.replace("%Z", "@")
        return f"try(make_timestamp(epoch_us(try_strptime({text}, {literal(time_format)}))))"
    return f"""case
        when {is_iso} or regexp_full_match({text}, '{_ISO}(?:Z|[+-](?:0[0-9]|1[0-4]):[0-5][0-9])')
            then try_cast({text} as timestamp)
        else {_assembled(f"upper({text})")}
    end"""


def _assembled(text: str) -> str:
    order = "year VARCHAR, month VARCHAR, day VARCHAR, hour VARCHAR, minute VARCHAR, second VARCHAR, half VARCHAR"
    branches = " ".join(
        f"when regexp_full_match({text}, '{pattern}') then cast(regexp_extract({text}, '^{pattern}$', "
        f"{[*names, 'hour', 'minute', 'second', 'half']}) as struct({order}))"
        for pattern, names in _SPELLINGS
    )
    hour = """case
        when p.half = '' then p.hour
        when try_cast(p.hour as integer) between 1 and 12
            then cast(try_cast(p.hour as integer) % 12 + if(p.half = 'PM', 12, 0) as varchar)
    end"""
    month = f"coalesce(try_cast(p.month as integer), list_position({_MONTHS}, p.month))"
    timestamp = (
        f"lpad(p.year, 4, if(p.year >= '69', '19', '20')) || '-' || {month} || '-' || p.day || ' ' || {hour} "
        "|| ':' || p.minute || ':' || if(p.second = '', '00', replace(p.second, ',', '.'))"
    )
    return f"try_cast(list_transform([case {branches} end], lambda p: {timestamp})[1] as timestamp)"


def offset_minutes(text: str, is_iso: str, time_format: str | None) -> str:
    """Null for a time with no offset."""
    hours = " ".join(f"when '{zone}' then {60 * offset}" for zone, offset in ZONE_HOURS.items())
    if time_format:
        if "%Z" in time_format:
            return f"case regexp_extract({text}, '\\b({_ZONE})\\b') {hours} end"
        return "0" if time_format in EPOCHS or "%z" in time_format else "cast(null as integer)"
    digits = f"replace(regexp_extract(upper({text}), ':[0-9.,]+[ A-Z]*([+-][0-9:]+)$', 1), ':', '')"
    return f"""case
        when {is_iso} then null
        when {text} ilike '%Z' then 0
        else coalesce(
            case regexp_extract(upper({text}), '({_ZONE})$') {hours} end,
            list_transform(
                [try_cast(rpad(nullif({digits}, ''), 5, '0') as integer)], lambda n: n // 100 * 60 + n % 100
            )[1]
        )
    end"""


def instant_ms(written: str, offset: str, timezone: str) -> str:
    """Since 1970. A time in a repeated or skipped hour takes the offset from before the change."""
    at = f"epoch_ms(timezone({literal(timezone)}, {{}}))".format
    local = f"least({at(written)}, {at(f'{written} - interval 1 hour')} + 3600000)"
    return f"try(case when {offset} is null then {local} else epoch_ms({written}) - {offset} * 60000 end)"
