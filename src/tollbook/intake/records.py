"""SQL from rows of fields to typed records, each with the fault that rejects it, if any."""

from tollbook.intake import times, values
from tollbook.intake.faults import NUMBERS, faults
from tollbook.intake.formats import COLUMNS, FLAGS
from tollbook.intake.layout import Layout
from tollbook.sql import literal

_TYPED = ("started_at", "ended_at", "duration_seconds", "seizure_seconds", "direction", "route", "answered", *FLAGS)
# Every US zone that changes its clocks does so at the same local time as this one.
_ANY_US_ZONE = "America/New_York"


def typed_records(layout: Layout, rows: str) -> str:
    """Adds the store's columns, `is_filler`, `is_call` and `fault`, an index into `faults`."""
    reading, source = layout.reading, layout.source
    texts = ", ".join(_text(column, layout) for column in dict.fromkeys((*COLUMNS, *_TYPED)))
    seizure = "both" if len(source.timed_from_seizure) == 2 else next(iter(source.timed_from_seizure), None)
    branches = " ".join(f"when {fault.condition} then {index}" for index, fault in enumerate(faults(layout)))
    flags = [
        f"{values.yes_no(f'{flag}_text') if flag in reading.texts else 'cast(null as boolean)'} as {flag}"
        for flag in (*FLAGS, "answered")
    ]
    # A row that is too broken to show its type is rejected rather than passed over.
    is_call = reading.is_call + (f" or width < {layout.fewest_fields}" if source.only and layout.headings else "")
    return f"""
        select *, case {branches} end as fault, coalesce({is_call}, false) as is_call,
            case when started_at is null or duration_ms is null then {_is_filler(layout)} else false end as is_filler
        from (
            select *, {_durations(layout)},
                case
                    when offset_minutes is null then written_at
                    else try(written_at - to_minutes(offset_minutes))
                end as started_at,
                case when offset_minutes is null then {literal(source.timezone)} else 'UTC' end as clock
            from (
                select *,
                    {times.written_time("started_at_text", "is_iso_time", source.time_format)} as written_at,
                    {times.offset_minutes("started_at_text", "is_iso_time", source.time_format)} as offset_minutes,
                    {literal(seizure)} as timed_from_seizure,
                    {values.direction("direction_text")} as direction,
                    {values.route("route_text")} as route,
                    {", ".join(flags)}
                from (select *, {texts}, {times.is_iso_time("started_at_text")} as is_iso_time from ({rows}))
            )
        )"""


def _text(column: str, layout: Layout) -> str:
    sql = layout.reading.texts.get(column)
    is_a_field = sql is not None and sql[1:].isdecimal()
    if sql and is_a_field and column not in _TYPED:
        sql = values.unguarded(sql) if layout.has_spreadsheet_marks else sql
        sql = values.whole(sql) if column in (*NUMBERS, "carrier") else sql
    return f"cast({sql or 'null'} as varchar) as {column}{'_text' if column in _TYPED else ''}"


def _durations(layout: Layout) -> str:
    reading, source = layout.reading, layout.source

    def counted(column: str) -> str:
        text = f"{column}_text" if column in reading.texts else "null"
        return values.milliseconds(text, reading.duration_unit, layout.decimal_mark)

    columns, duration = f"{counted('seizure_seconds')} as seizure_ms", counted("duration_seconds")
    if "duration_seconds" not in reading.texts:
        end = ("ended_at_text", times.is_iso_time("ended_at_text"), source.time_format)
        columns += f", {times.written_time(*end)} as written_end, {times.offset_minutes(*end)} as end_offset"
        duration = _elapsed(source.timezone or "UTC")
        crosses = "false" if source.timezone else f"{duration} != {_elapsed(_ANY_US_ZONE)}"
        columns += f", {crosses} as crosses_clock_change"
    if "answered" in reading.texts:
        duration = f"if(answered, {duration}, 0)"
    return f"{columns}, {duration} as duration_ms"


def _elapsed(timezone: str) -> str:
    end = times.instant_ms("written_end", "end_offset", timezone)
    return f"({end} - {times.instant_ms('written_at', 'offset_minutes', timezone)})"


def _is_filler(layout: Layout) -> str:
    """A blank row, a row of delimiters, or the header again where files were joined."""
    fields = ", ".join(f"f{position}" for position in range(1, len(layout.names) + 1))
    letters = f"regexp_replace(lower(concat({fields})), '[^\\pL\\pN]', '', 'g')"
    header = "".join((layout.headings or layout.names)[: len(layout.names)]).replace("_", "")
    is_header = f" or {letters} = {literal(header)}" if header else ""
    return f"(coalesce({fields}) is null and not has_extra_fields){is_header}"
