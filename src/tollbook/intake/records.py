"""SQL from a batch's lines to typed records, each with the fault that rejects it, if any."""

import re
from pathlib import Path

from tollbook.intake import values
from tollbook.intake.formats import COLUMNS, Fault
from tollbook.intake.layout import Layout
from tollbook.sql import file_to_read, literal
from tollbook.text.decoding import ABSENT_BYTE

LONGEST_CALL_MS = 31 * 24 * 3600 * 1000
FLAGS = ("toll_free_query", "feature_query", "lnp_query")
NUMBERS = ("calling_number", "called_number", "charge_number")
_READ_OPTIONS = "auto_detect = false, header = false, new_line = '\\n', hive_partitioning = false"


def well_formed_rows(layout: Layout, path: Path) -> str:
    """DuckDB's own parser. It is fast, and fails or miscounts unless each line is one row of the usual width."""
    read = ", ".join(f"'r{position}': 'varchar'" for position in range(1, layout.usual_fields + 1))
    fields = [
        values.trimmed(f"r{position}") if position <= layout.usual_fields else "cast(null as varchar)"
        for position in range(1, len(layout.names) + 1)
    ]
    return f"""
        select ordinality as row_number, {_named(fields)},
            {layout.usual_fields} as width, false as has_open_quote, false as has_extra_fields
        from read_csv(
            {file_to_read(path)}, {_READ_OPTIONS}, columns = {{{read}}},
            delim = {literal(layout.delimiter)}, quote = '"', escape = '"', strict_mode = true
        ) with ordinality"""


def lines_of(path: Path) -> str:
    return f"""
        select ordinality as row_number, coalesce(text, '') as record_text
        from read_csv(
            {file_to_read(path)}, {_READ_OPTIONS}, columns = {{'text': 'varchar'}},
            delim = {literal(ABSENT_BYTE.decode())}, quote = '', escape = '', max_line_size = 40000000,
            buffer_size = 41000000
        ) with ordinality"""


def any_rows(layout: Layout, lines: str) -> str:
    """Splits each line alone, so that one broken row cannot swallow the next."""
    delimiter, escaped = literal(layout.delimiter), re.escape(layout.delimiter)
    closed = ' *"(?:[^"]|"")*" *'
    unquoted = """if(trim(piece) like '"%"', replace(trim(piece)[2:-2], '""', '"'), piece)"""
    fields = [f"nullif(trim(fields[{position}]), '')" for position in range(1, len(layout.names) + 1)]
    return f"""
        select row_number, record_text, {_named(fields)}, len(fields) as width, has_open_quote,
            len(fields) > {len(layout.names)}
                and trim(array_to_string(fields[{len(layout.names) + 1}:], '')) != '' as has_extra_fields
        from (
            select row_number, record_text,
                if(has_quote, list_transform(pieces, lambda piece: {unquoted}), pieces) as fields,
                has_quote and not regexp_full_match(
                    record_text || {delimiter}, '(?:(?:{closed}| *(?:[^ "{escaped}][^{escaped}]*)?){escaped})*'
                ) as has_open_quote
            from (
                select *, contains(record_text, '"') as has_quote,
                    if(
                        has_quote,
                        regexp_extract_all(record_text || {delimiter}, '({closed}|[^{escaped}]*){escaped}', 1),
                        string_split(record_text, {delimiter})
                    ) as pieces
                from ({lines})
            )
        )"""


def _named(fields: list[str]) -> str:
    return ", ".join(f"{sql} as f{position}" for position, sql in enumerate(fields, 1))


def faults(layout: Layout) -> list[Fault]:
    """In the order in which they are tested."""
    reading = layout.reading
    fewest, most = layout.fewest_fields, len(layout.names)
    has_trunks = "in_trunk" in reading.texts or "out_trunk" in reading.texts
    return [
        Fault("has_open_quote", None, "A quote is not closed on this line. Close it or remove it."),
        Fault(
            f"width < {fewest} or has_extra_fields",
            None,
            f"The row does not have {most if fewest == most else f'{fewest} to {most}'} fields. "
            "Check that the source's format is right, and that values with a delimiter in them are quoted.",
        ),
        *reading.faults,
        Fault(
            f"started_at is null and regexp_full_match(started_at_text, '{values.DAY_FIRST}')",
            "started_at",
            "The date has the day first, but slash dates are read month first. Export dates like 2024-05-31.",
            refuses_file=True,
        ),
        Fault(
            "started_at is null or started_at < '1980-01-01' or started_at >= '2100-01-01'",
            "started_at",
            "It is not a date and time from 1980 to 2099. Write it like 2024-05-31 14:30:00.",
        ),
        Fault("duration_ms is null", "duration_seconds", "It is not a number of seconds. Write it like 90.5."),
        Fault(
            f"duration_ms not between 0 and {LONGEST_CALL_MS}",
            "duration_seconds",
            "It is below zero or over 31 days. Check that it is in seconds.",
        ),
        Fault(
            f"timed_from_seizure is not null and coalesce(seizure_ms, -1) not between 0 and {LONGEST_CALL_MS}",
            "duration_seconds",
            "The time from seizure is not a number of seconds up to 31 days. Check the source's format.",
        ),
        Fault(
            "direction is null" + (" and direction_text is not null" if has_trunks else ""),
            "direction",
            "It is not a direction. Write originating or terminating.",
        ),
        Fault(
            "route is null and route_text is not null",
            "route",
            "It is not a route. Write direct, common, tandem or transit.",
        ),
        *(Fault(f"{flag} is null and {flag}_text is not null", flag, "It is not yes or no.") for flag in FLAGS),
        *(
            Fault(
                f"contains({number}, '+') and regexp_full_match({number}, '[0-9]([.,][0-9]+)?[Ee][+][0-9]+')",
                number,
                "A spreadsheet has turned the number into one like 2.16E+09, and its digits are lost. "
                "Use the switch's own file, or import that column as text.",
                refuses_file=True,
            )
            for number in NUMBERS
        ),
    ]


def typed_records(layout: Layout, rows: str) -> str:
    """Adds the store's columns, `is_filler`, `is_call` and `fault`, an index into `faults`."""
    reading, source = layout.reading, layout.source
    typed = ("started_at", "duration_seconds", "seizure_seconds", "direction", "route", *FLAGS)
    texts = ", ".join(
        f"cast({reading.texts.get(column, 'null')} as varchar) as {column}{'_text' if column in typed else ''}"
        for column in (*COLUMNS, "seizure_seconds")
    )
    has_commas = layout.delimiter == ";"
    seizure = "both" if len(source.timed_from_seizure) == 2 else next(iter(source.timed_from_seizure), None)
    branches = " ".join(f"when {fault.condition} then {index}" for index, fault in enumerate(faults(layout)))
    return f"""
        select *, case {branches} end as fault, coalesce({reading.is_call}, false) as is_call,
            case when started_at is null or duration_ms is null then {_is_filler(layout)} else false end as is_filler
        from (
            select *,
                case
                    when offset_minutes is null then written_at
                    else try(written_at - to_minutes(offset_minutes))
                end as started_at,
                case when offset_minutes is null then {literal(source.timezone)} else 'UTC' end as clock
            from (
                select *,
                    {values.written_time("started_at_text", "is_plain_time")} as written_at,
                    {values.offset_minutes("started_at_text", "is_plain_time")} as offset_minutes,
                    if({reading.is_answered}, {values.milliseconds("duration_seconds_text", has_commas)}, 0)
                        as duration_ms,
                    {values.milliseconds("seizure_seconds_text", has_commas)} as seizure_ms,
                    {literal(seizure)} as timed_from_seizure,
                    {values.direction("direction_text")} as direction,
                    {values.route("route_text")} as route,
                    {", ".join(f"{values.yes_no(f'{flag}_text')} as {flag}" for flag in FLAGS)}
                from (select *, {texts}, {values.is_plain_time("started_at_text")} as is_plain_time from ({rows}))
            )
        )"""


def _is_filler(layout: Layout) -> str:
    """A blank row, a row of delimiters, or the header again where files were joined."""
    fields = ", ".join(f"f{position}" for position in range(1, len(layout.names) + 1))
    letters = f"regexp_replace(lower(concat({fields})), '[^\\pL\\pN]', '', 'g')"
    header = literal("".join(layout.names).replace("_", ""))
    is_header = f" or {letters} = {header}" if any(layout.names) else ""
    return f"(coalesce({fields}) is null and not has_extra_fields){is_header}"
