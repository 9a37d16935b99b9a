"""A short cut for large batches, at about half the cost of `typed_records`.

It takes only records whose every value is in a usual spelling, and gives for them what `typed_records` would.
It judges nothing: all other lines are left to that. The first branch of each `case` is the cheap and common one.
"""

import re

from tollbook.inputs.cells import ROUTES
from tollbook.intake import values
from tollbook.intake.faults import EXPONENT, LONGEST_CALL_MS, NUMBERS
from tollbook.intake.formats import COLUMNS, FLAGS
from tollbook.intake.layout import Layout
from tollbook.intake.rows import can_be_well_formed
from tollbook.sql import literal

_CODES = ("carrier", "end_office", "in_trunk", "out_trunk")
_WORDS = {"direction": ("originating", "terminating"), "route": ROUTES}
_TIME = "[0-9]{4}-[0-9]{2}-[0-9]{2}[ T][0-9]{2}:[0-9]{2}:[0-9]{2}(?:[.][0-9]+)?"
_OFFSET = "[+-](?:0[0-9]|1[0-4]):[0-5][0-9]"
_NO_OFFSET = 9999


def can_be_plain(layout: Layout) -> bool:
    """Whether each of our columns is simply a field or a constant."""
    reading, source = layout.reading, layout.source
    return (
        can_be_well_formed(layout)
        and "direction" in reading.texts
        and set(reading.texts) <= set(COLUMNS)
        and all(re.fullmatch("f[0-9]+|'[^']*'", text) for text in reading.texts.values())
        and (reading.duration_unit, layout.decimal_mark) == ("seconds", ".")
        and not (reading.faults or source.only or source.time_format)
    )


def plain_records(layout: Layout, rows: str) -> tuple[str, list[str]]:
    """Adds `is_plain` and the store's columns to rows whose fields are not trimmed. Also gives those columns."""
    texts = layout.reading.texts
    # A step of its own: DuckDB works an alias out again wherever the same `select` uses it.
    cast = {
        "written_at": f"try_cast({texts['started_at']} as timestamp)",
        **{f"{number}_cast": _as_integer(texts[number]) for number in NUMBERS if number in texts},
    }
    typed = {
        "offset_minutes": _offset_minutes(texts["started_at"]),
        "duration_ms": f"""case when regexp_full_match({texts["duration_seconds"]}, '[0-9]{{1,9}}(?:[.][0-9]*)?')
            then cast(1000 * cast({texts["duration_seconds"]} as decimal(14, 3)) as bigint) end""",
        **{word: _as_enum(texts[word], names) for word, names in _WORDS.items() if word in texts},
        **{flag: values.yes_no(texts[flag]) for flag in FLAGS if flag in texts},
        **{f"{number}_digits": _ten_digits(texts[number], f"{number}_cast") for number in NUMBERS if number in texts},
    }
    is_local = f"offset_minutes = {_NO_OFFSET}"
    derived = {
        "started_at": f"if({is_local}, written_at, try(written_at - to_minutes(offset_minutes)))",
        "clock": f"if({is_local}, {literal(layout.source.timezone)}, 'UTC')",
        **{column: texts[column] for column in (*_CODES, "call_id") if column in texts},
        **{number: f"if({number}_digits is null, {texts[number]}, null)" for number in NUMBERS if number in texts},
    }
    tests = [
        "offset_minutes is not null and written_at between '1980-01-03' and '2099-12-29'",
        f"duration_ms <= {LONGEST_CALL_MS} and direction is not null",
        *(
            f"({text} is null or {test})"
            for column, text in texts.items()
            if (test := _test(column, text, layout.has_spreadsheet_marks))
        ),
    ]
    for step in (cast, typed, derived | {"is_plain": " and ".join(tests)}):
        rows = f"select *, {', '.join(f'{sql} as {name}' for name, sql in step.items())} from ({rows})"
    return rows, [*typed, *derived]


def _as_enum(text: str, names: tuple[str, ...]) -> str:
    """An enum is written without a search for its dictionary, and is text to any reader."""
    branches = " ".join(f"when {text} = '{name}' then cast('{name}' as enum{names})" for name in names)
    return f"case {branches} end"


def _offset_minutes(text: str) -> str:
    """Null for a time in no usual spelling. That the cast took a text proves nothing: it takes `10: 1:12` as 10:00."""
    return f"""case
        when strlen({text}) = 19 and cast(written_at as varchar) = {text} then {_NO_OFFSET}
        when suffix({text}, 'Z') then if(regexp_full_match({text}, '{_TIME}Z'), 0, null)
        when regexp_full_match({text}, '{_TIME}') then {_NO_OFFSET}
        when regexp_full_match({text}, '{_TIME}{_OFFSET}') then if({text}[-6] = '-', -1, 1)
            * (cast({text}[-5:-4] as integer) * 60 + cast({text}[-2:] as integer))
    end"""


def _as_integer(text: str) -> str:
    """A cast that fails is slow, so a text that is too long for a number is not tried."""
    return f"case when strlen({text}) <= 12 then try_cast({text} as bigint) end"


def _ten_digits(text: str, cast: str) -> str:
    """A North American number, with or without its 1 or +1, is far cheaper to store and to place as an integer.

    The cast also takes signs, points, hexadecimal and exponents. Of these only an exponent leaves room for so large a
    number in so few characters that begin so, and that number then ends in 00.
    """
    is_in_full = f"{cast} % 100 != 0"
    return f"""case
        when strlen({text}) = 10 and {text} >= '2' and {cast} >= {2 * 10**9} and {is_in_full} then {cast}
        when strlen({text}) = 12 and prefix({text}, '+1') and {cast} >= {12 * 10**9} and {is_in_full}
            then {cast} - {10**10}
        when regexp_full_match({text}, '(?:[+]?1)?[2-9][0-9]{{9}}') then {cast} % {10**10}
    end"""


def _test(column: str, text: str, has_spreadsheet_marks: bool) -> str | None:
    """For a value that is there: that it needs no trimming or mending, and shows no fault."""
    if column in (*FLAGS, "route"):
        return f"{column} is not null"
    if column in _CODES:
        start = f"{text} >= '0' and {text} not like '=%'" if has_spreadsheet_marks else f"{text} not like ' %'"
        return f"({start} and {text} not like '% ' and {text} not like '%.0')"
    if column in NUMBERS:
        spelled = "[+(<A-Za-z].*[0-9A-Za-z>]|[0-9][-0-9 ]*[0-9]"
        return f"if({column}_digits is null, regexp_full_match({text}, '{spelled}'), true)"
    if column == "call_id":
        is_whole = f"regexp_full_match({text}, '[0-9][!-~]*') and not regexp_full_match({text}, '{EXPONENT}')"
        return f"if({text} >= 'A', {text} not like '% ', {is_whole})"
    return None
