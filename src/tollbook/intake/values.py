"""SQL that types a record's text. Each gives null for what it cannot read.

DuckDB's casts accept too much (`0x10`, `1_000`), so a pattern comes before each.
The first branch of each is the usual spelling, which spares most records the rest.
"""

from collections.abc import Mapping

from tollbook.inputs.cells import DIRECTION_SPELLINGS, NO, ROUTES, YES
from tollbook.sql import literal

MILLISECONDS_IN = {"seconds": 1000, "tenths": 100, "hundredths": 10, "milliseconds": 1, "minutes": 60_000}
ANY_OTHER = "*"


def trimmed(text: str) -> str:
    """DuckDB's parser keeps the quotes of a field that begins with spaces."""
    return f"case when {text} like ' %' or {text} like '% ' then nullif(trim({unquoted(text)}), '') else {text} end"


def unquoted(text: str) -> str:
    return f"""if(trim({text}) like '"%"', replace(trim({text})[2:-2], '""', '"'), {text})"""


def unguarded(text: str) -> str:
    """`="0288"` and `'0288` are how exports keep a spreadsheet from dropping zeros."""
    bare = rf"""regexp_replace({text}, '^="(.*)"$|^''([+0-9]+)$', '\1\2')"""
    return f"case when {text} like '=%' or {text} like '''%' then nullif({bare}, '') else {text} end"


def whole(text: str) -> str:
    """Less the `.0` of a column that was read as floats."""
    return rf"case when {text} like '%.0' then regexp_replace({text}, '^([0-9]+)[.]0$', '\1') else {text} end"


def trunk_of(channel: str) -> str:
    """`SIP/att-0000001a` is `att`. An ISDN channel, `DAHDI/i1/2155550100-3a`, is its span, `i1`."""
    trunk = f"regexp_replace({channel}, '^[^/]*/|-[0-9a-fA-F]+(;[0-9])?$', '', 'g')"
    return rf"nullif(regexp_replace({trunk}, '^(i[0-9]+)/.*', '\1'), '')"


def translated(text: str, meanings: Mapping[str, str]) -> str:
    """`meanings` has its keys in lower case. A text that it lacks stays as it is."""
    listed = {written: meant for written, meant in meanings.items() if written != ANY_OTHER}
    branches = " ".join(f"when {literal(written)} then {literal(meant or None)}" for written, meant in listed.items())
    other = literal(meanings[ANY_OTHER] or None) if ANY_OTHER in meanings else text
    return f"case lower(coalesce({text}, '')) {branches} else {other} end" if listed else other


def milliseconds(text: str, unit: str, decimal_mark: str | None) -> str:
    """A number of `unit`, rounded to the millisecond, or h:mm:ss."""
    if text == "null":
        return "cast(null as bigint)"
    grouped = "[1-9][0-9]{{0,2}}(?:[{}][0-9]{{3}})+".format
    digits = rf"when regexp_full_match({text}, '-?(?:[0-9]{{1,11}}(?:\.[0-9]*)?|\.[0-9]+)') then {text}"
    if decimal_mark == ".":
        branches = (
            rf"{digits} when regexp_full_match({text}, '{grouped(',')}(\.[0-9]*)?') then replace({text}, ',', '')"
        )
    else:
        with_comma = f"regexp_full_match({text}, '(?:-?[0-9]{{1,11}}|{grouped('. ')})(,[0-9]+)?')"
        branches = f"when {with_comma} then translate({text}, ',. ', '.') {digits}"
    as_interval = " + ".join(
        f"cast(split_part(replace({text}, ',', '.'), ':', {position}) as decimal(12, 3)) * {seconds}"
        for position, seconds in ((1, 3600), (2, 60), (3, 1))
    )
    exact = "decimal(14, 3)" if unit == "seconds" else "decimal(24, 9)"
    return f"""coalesce(
        cast({MILLISECONDS_IN[unit]} * try_cast(case {branches} end as {exact}) as bigint),
        case when regexp_full_match({text}, '[0-9]{{1,4}}:[0-5][0-9]:[0-5][0-9]([.,][0-9]+)?')
            then cast(1000 * ({as_interval}) as bigint) end
    )"""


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
