"""The reasons for which a record is rejected, as conditions on the columns of `typed_records`."""

from functools import lru_cache

from tollbook.intake import times
from tollbook.intake.formats import FLAGS, Fault
from tollbook.intake.layout import Layout
from tollbook.text.numbers import EITHER_WAY
from tollbook.text.spreadsheets import ERROR_VALUES, UNCALCULATED

LONGEST_CALL_MS = 31 * 24 * 3600 * 1000
NUMBERS = ("calling_number", "called_number", "charge_number")
EXPONENT = "[0-9](?:[.,][0-9]+[Ee][+]?|[Ee][+])[0-9]+"
MAP_IT = "or say what it means in the source's `values`."

UNFINISHED = Fault(
    "false",
    None,
    "The last line is cut off. If the file is still being written, the run after it has grown reads the whole line.",
)
UNKNOWN = Fault("false", None, "The row cannot be read. Check its quotes.")


@lru_cache(maxsize=256)
def faults(layout: Layout) -> list[Fault]:
    """In the order in which they are tested. Those of a row's shape have no column."""
    return [
        *_shape_faults(layout),
        *layout.reading.faults,
        *_time_faults(layout),
        *_duration_faults(layout),
        *_word_faults(layout),
        *_spreadsheet_faults(layout),
    ]


def _shape_faults(layout: Layout) -> list[Fault]:
    fewest, most = layout.fewest_fields, len(layout.names)
    if not layout.delimiter:
        reason = (
            f"The line is shorter than {fewest} characters. Use the file as it was sent, not as an editor saved it."
        )
        return [Fault(f"width < {fewest}", None, reason)]
    expected = f"{fewest} or more" if layout.is_ragged else most if fewest == most else f"{fewest} to {most}"
    return [
        Fault("has_open_quote", None, "A quote is not closed on this line. Close it or remove it."),
        Fault(
            f"width < {fewest}" + ("" if layout.is_ragged else " or has_extra_fields"),
            None,
            f"The row does not have {expected} fields. "
            "Check that the source's format is right, and that values with a delimiter in them are quoted.",
        ),
        *(
            Fault(f"{layout.field(name)} is null", None, "The field that the source's `only` names is blank.")
            for name, _ in layout.source.only
        ),
    ]


def _time_faults(layout: Layout) -> list[Fault]:
    unread = "started_at is null or started_at < '1980-01-01' or started_at >= '2100-01-01'"
    if layout.source.time_format:
        return [Fault(unread, "started_at", "It is not a time from 1980 to 2099 in the source's `time_format`.")]

    def like(pattern: str) -> str:
        return f"started_at is null and regexp_full_match(started_at_text, '{pattern}')"

    return [
        Fault(
            like(times.DAY_FIRST),
            "started_at",
            "The date has the day first, but slash dates are read month first. Export dates like 2024-05-31, "
            'or give the source `time_format: "%d/%m/%Y %H:%M:%S"`.',
            refuses_file=True,
        ),
        Fault(
            like(r"[0-9]{9,}(\.[0-9]+)?"),
            "started_at",
            "It is a number. If it counts from 1970, give the source `time_format: epoch` or `epoch_ms`.",
        ),
        Fault(
            like(r".*:[0-9]{2}(\.[0-9]+)?( [AP]M)? (?:[A-Z]{2}T|[A-Z]{3}T|[ECMP]T|[A-Za-z]+/[A-Za-z_/]+)"),
            "started_at",
            "It is not a time with an offset or a US zone such as EDT. Give the source a `timezone`, "
            "and a `time_format` that spells the zone out.",
        ),
        Fault(
            like(r"[3-6][0-9]{4}([.,][0-9]+)?"),
            "started_at",
            "It is a spreadsheet's count of days. Format the column as a date and time, and save again.",
        ),
        Fault(
            unread,
            "started_at",
            "It is not a date and time from 1980 to 2099. Write it like 2024-05-31 14:30:00, "
            "or give the source a `time_format`.",
        ),
    ]


def _duration_faults(layout: Layout) -> list[Fault]:
    in_range = f"between 0 and {LONGEST_CALL_MS}"
    if "duration_seconds" not in layout.reading.texts:
        found = [
            Fault("duration_ms is null", "ended_at", "It is not a date and time in the form of the start."),
            Fault("crosses_clock_change", "ended_at", "The clocks changed during it. Give the source a `timezone`."),
            Fault(f"duration_ms not {in_range}", "ended_at", "It is before the start, or over 31 days after it."),
        ]
    else:
        found = [
            Fault(
                "duration_ms is null",
                "duration_seconds",
                "It is not a number of seconds. Write it like 90.5 or 0:01:30.5, with no exponent.",
            ),
            Fault(
                f"duration_ms not {in_range}",
                "duration_seconds",
                "It is below zero or over 31 days. If it is not in seconds, give the source a `duration_unit`.",
            ),
        ]
    if layout.decimal_mark is None:
        is_ambiguous = f"regexp_full_match(duration_seconds_text, '{EITHER_WAY.replace('[.,]', '[.]')}')"
        reason = (
            "In a file with semicolons, a number like 1.234 can be read in two ways. "
            "Give the source `decimal_mark: point` or `decimal_mark: comma`."
        )
        found.insert(0, Fault(is_ambiguous, "duration_seconds", reason, refuses_file=True))
    if layout.source.timed_from_seizure:
        reason = "The time from seizure is not a number of seconds up to 31 days. Check the source's format."
        found.append(Fault(f"coalesce(seizure_ms, -1) not {in_range}", "duration_seconds", reason))
    return found


def _word_faults(layout: Layout) -> list[Fault]:
    texts = layout.reading.texts
    has_trunks = "in_trunk" in texts or "out_trunk" in texts
    return [
        Fault(
            "direction is null" + (" and direction_text is not null" if has_trunks else ""),
            "direction",
            f"It is not a direction. Write originating or terminating, {MAP_IT}",
        ),
        Fault(
            "route is null and route_text is not null",
            "route",
            f"It is not a route. Write direct, common, tandem or transit, {MAP_IT}",
        ),
        *(
            Fault(f"{flag} is null and {flag}_text is not null", flag, f"It is not known. Write yes or no, {MAP_IT}")
            for flag in (*FLAGS, "answered")
            if flag in texts
        ),
    ]


def _spreadsheet_faults(layout: Layout) -> list[Fault]:
    def fault(column: str, sign: str, pattern: str, reason: str) -> Fault:
        condition = f"case when {sign.format(column)} then regexp_full_match({column}, '{pattern}') end"
        return Fault(condition, column, reason, refuses_file=True)

    given = [column for column in (*NUMBERS, "call_id") if column in layout.reading.texts]
    cut_short = (
        "A spreadsheet has turned the number into one like 2.16E+09, and its digits are lost. "
        "Use the switch's own file, or import that column as text."
    )
    no_value = (
        "It holds a spreadsheet's error, or a formula with no saved value. "
        "Open the file in a spreadsheet, fix it and save it."
    )
    errors = f"{ERROR_VALUES}|{UNCALCULATED}"
    return [
        *(fault(column, "contains({0}, 'E') or contains({0}, 'e')", EXPONENT, cut_short) for column in given),
        *(fault(column, "{} like '#%'", errors, no_value) for column in given if layout.has_spreadsheet_marks),
    ]
