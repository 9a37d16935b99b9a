"""SQL from a batch's lines to rows of fields: `f1`, `f2`, and what is known of each row's shape."""

import re
from collections.abc import Callable
from pathlib import Path

from tollbook.intake import values
from tollbook.intake.layout import Layout
from tollbook.sql import file_to_read, literal
from tollbook.text.decoding import ABSENT_BYTE
from tollbook.text.quoting import well_quoted

# Above the longest line, and small enough to stay in the cache.
BUFFER_BYTES = 4 * 2**20
_READ_OPTIONS = "auto_detect = false, header = false, new_line = '\\n', hive_partitioning = false"


def can_be_well_formed(layout: Layout) -> bool:
    has_no_extra = layout.is_ragged or layout.usual_fields <= len(layout.names)
    return bool(layout.delimiter) and layout.fewest_fields <= layout.usual_fields and has_no_extra


def well_formed_rows(layout: Layout, path: Path, has_quotes: bool, trim: Callable[[str], str] = values.trimmed) -> str:
    """DuckDB's own parser. It is fast, and fails or miscounts unless each line is one row of the usual width."""
    read = ", ".join(f"'r{position}': 'varchar'" for position in range(1, layout.usual_fields + 1))
    quote = literal('"' if has_quotes else "")
    fields = [
        trim(f"r{position}") if position <= layout.usual_fields else "cast(null as varchar)"
        for position in range(1, len(layout.names) + 1)
    ]
    return f"""
        select ordinality as row_number, {_named(fields)},
            {layout.usual_fields} as width, false as has_open_quote, false as has_extra_fields
        from read_csv(
            {file_to_read(path)}, {_READ_OPTIONS}, columns = {{{read}}},
            delim = {literal(layout.delimiter)}, quote = {quote}, escape = {quote}, strict_mode = true,
            buffer_size = {BUFFER_BYTES}
        ) with ordinality"""


def lines_of(path: Path) -> str:
    return f"""
        select ordinality as row_number, coalesce(text, '') as record_text
        from read_csv(
            {file_to_read(path)}, {_READ_OPTIONS}, columns = {{'text': 'varchar'}},
            delim = {literal(ABSENT_BYTE.decode())}, quote = '', escape = '', max_line_size = 16000000,
            buffer_size = 17000000
        ) with ordinality"""


def any_rows(layout: Layout, lines: str) -> str:
    """Splits each line alone, so that one broken row cannot swallow the next."""
    if not layout.delimiter:
        return _fixed_rows(layout, lines)
    delimiter, escaped = literal(layout.delimiter), re.escape(layout.delimiter)
    closed = ' *"(?:[^"]|"")*" *'
    fields = [f"nullif(trim(fields[{position}]), '')" for position in range(1, len(layout.names) + 1)]
    return f"""
        select row_number, record_text, {_named(fields)}, len(fields) as width, has_open_quote,
            len(fields) > {len(layout.names)}
                and trim(array_to_string(fields[{len(layout.names) + 1}:], '')) != '' as has_extra_fields
        from (
            select row_number, record_text,
                if(has_quote, list_transform(pieces, lambda piece: {values.unquoted("piece")}), pieces) as fields,
                has_quote and not regexp_full_match(record_text || {delimiter}, '{well_quoted(layout.delimiter)}')
                    as has_open_quote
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


def _fixed_rows(layout: Layout, lines: str) -> str:
    fields = [f"nullif(trim(record_text[{first}:{last}]), '')" for first, last in layout.positions.values()]
    return f"""
        select row_number, record_text, {_named(fields)}, strlen(record_text) as width, false as has_open_quote,
            trim(record_text) != '' as has_extra_fields
        from ({lines})"""


def _named(fields: list[str]) -> str:
    return ", ".join(f"{sql} as f{position}" for position, sql in enumerate(fields, 1))
