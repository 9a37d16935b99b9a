"""SQL that types a record's text. Each gives null for what it cannot read.

DuckDB's casts accept too much (`0x10`, `epoch`) and drop offsets, so a pattern comes before each.
The first branch of each is the usual spelling, which spares most records the rest.
"""

from collections.abc import Mapping

from tollbook.inputs.cells import DIRECTION_SPELLINGS, NO, ROUTES, YES
from tollbook.sql import literal

_ISO = r"[0-9]{4}-[0-9]{2}-[0-9]{2}[ T][0-9]{2}:[0-9]{2}:[0-9]{2}(?:\.[0-9]+)?"
_OFFSET = r" ?(?:Z|UTC|GMT|[+-](?:0[0-9]|1[0-4])(?::?[0-5][0-9])?)"
_CLOCK = r"[ T]+([0-9]{1,2}):([0-9]{2})(?::([0-9]{2}(?:\.[0-9]+)?))? ?([AP]M)?" + f"(?:{_OFFSET})?"
_YEAR_FIRST = r"^([0-9]{4})[-/]([0-9]{1,2})[-/]([0-9]{1,2})" + _CLOCK + "$"
_MONTH_FIRST = r"^([0-9]{1,2})/([0-9]{1,2})/([0-9]{4}|[0-9]{2})" + _CLOCK + "$"
DAY_FIRST = r"(?:1[3-9]|2[0-9]|3[01])/(?:0?[1-9]|1[0-2])/(?:[0-9]{4}|[0-9]{2}) .*"


def trimmed(text: str) -> str:
    return f"case when {text} like ' %' or {text} like '% ' then nullif(trim({text}), '') else {text} end"


def is_plain_time(text: str) -> str:
    return f"regexp_full_match({text}, '{_ISO}')"


def written_time(text: str, is_plain: str) -> str:
    """The time as its digits show it, whatever its offset."""
    clock = "'hour', 'minute', 'second', 'half'"
    year_first = f"regexp_extract(upper({text}), '{_YEAR_FIRST}', ['year', 'month', 'day', {clock}])"
    month_first = f"regexp_extract(upper({text}), '{_MONTH_FIRST}', ['month', 'day', 'year', {clock}])"
    return f"""case
        when {is_plain} then try_cast({text} as timestamp)
        when regexp_full_match({text}, '{_ISO}(?:Z|[+-](?:0[0-9]|1[0-4]):[0-5][0-9])')
            then try_cast({text} as timestamp)
        when {text} like '____-%' or {text} like '____/%' then {_assembled(year_first)}
        else {_assembled(month_first)}
    end"""


def _assembled(pieces: str) -> str:
    hour = """case
        when p.half = '' then p.hour
        when try_cast(p.hour as integer) between 1 and 12
            then cast(try_cast(p.hour as integer) % 12 + if(p.half = 'PM', 12, 0) as varchar)
    end"""
    stamp = (
        f"lpad(p.year, 4, '20') || '-' || p.month || '-' || p.day || ' ' || {hour} "
        "|| ':' || p.minute || ':' || if(p.second = '', '00', p.second)"
    )
    return f"try_cast(list_transform([{pieces}], lambda p: {stamp})[1] as timestamp)"


def offset_minutes(text: str, is_plain: str) -> str:
    """Null for a time with no offset."""
    digits = f"replace(regexp_extract({text}, ':[0-9.]+ ?(?:[AaPp][Mm])? ?([+-][0-9:]+)$', 1), ':', '')"
    return f"""case
        when {is_plain} then null
        when {text} like '%Z' or regexp_matches({text}, '(?i)(Z|UTC|GMT)$') then 0
        else list_transform(
            [try_cast(rpad(nullif({digits}, ''), 5, '0') as integer)], lambda n: n // 100 * 60 + n % 100
        )[1]
    end"""


def milliseconds(text: str, has_decimal_commas: bool) -> str:
    """Seconds, rounded to the millisecond, or h:mm:ss."""
    separated = (
        f"when regexp_full_match({text}, '[0-9]{{1,9}},[0-9]+') then replace({text}, ',', '.')"
        if has_decimal_commas
        else f"when regexp_full_match({text}, '[1-9][0-9]{{0,2}}(,[0-9]{{3}})+(\\.[0-9]*)?') "
        f"then replace({text}, ',', '')"
    )
    as_interval = " + ".join(
        f"cast(split_part({text}, ':', {position}) as decimal(12, 3)) * {seconds}"
        for position, seconds in ((1, 3600), (2, 60), (3, 1))
    )
    return f"""cast(1000 * try_cast(case
        when regexp_full_match({text}, '-?(?:[0-9]{{1,11}}(?:\\.[0-9]*)?|\\.[0-9]+)') then {text}
        {separated}
        when regexp_full_match({text}, '[0-9]{{1,4}}:[0-5][0-9]:[0-5][0-9](\\.[0-9]+)?')
            then cast({as_interval} as varchar)
    end as decimal(14, 3)) as bigint)"""


def _one_of(text: str, usual: tuple[str, ...], others: Mapping[str, str]) -> str:
    spellings = {name: name for name in usual} | dict(others)
    branches = " ".join(f"when {literal(spelling)} then {literal(name)}" for spelling, name in spellings.items())
    is_usual = " or ".join(f"{text} = {literal(name)}" for name in usual)
    return f"case when {is_usual} or {text} is null then {text} else case lower({text}) {branches} end end"


def direction(text: str) -> str:
    return _one_of(text, ("originating", "terminating"), DIRECTION_SPELLINGS)


def route(text: str) -> str:
    return _one_of(text, ROUTES, {})


def yes_no(text: str) -> str:
    known = f"when lower({text}) in {YES} then true when lower({text}) in {NO} then false"
    return f"case when {text} is null then null {known} end"
