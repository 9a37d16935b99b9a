"""The reasons for which a record is rejected."""

import re

from tollbook.intake.formats import Fault
from tollbook.intake.times import read_time

MAP_IT = "or say what it means in the source's `values`."

UNFINISHED = Fault(
    None,
    "The last line is cut off. If the file is still being written, the run after it has grown reads the whole line.",
)
OPEN_QUOTE = Fault(None, "A quote is not closed on this line. Close it or remove it.")
NO_TYPE = Fault(None, "The field that the source's `only` names is blank.")
NO_DURATION = Fault(
    "duration_seconds", "It is not a number of seconds. Write it like 90.5 or 0:01:30.5, with no exponent."
)
LONG_DURATION = Fault(
    "duration_seconds", "It is below zero or over 31 days. If it is not in seconds, give the source a `duration_unit`."
)
EITHER_MARK = Fault(
    "duration_seconds",
    "In a file with semicolons, a number like 1.234 can be read in two ways. "
    "Give the source `decimal_mark: point` or `decimal_mark: comma`.",
    refuses_file=True,
)
NO_SEIZURE = Fault(
    "duration_seconds", "The time from seizure is not a number of seconds up to 31 days. Check the source's format."
)
NO_RING = Fault(
    "ring_seconds", "It is not a number of seconds, or is longer than the call. Check the source's `columns`."
)
NO_END = Fault("ended_at", "It is not a date and time in the form of the start.")
NO_ANSWER_TIME = Fault(
    "answered_at", "It is not a date and time in the form of the start. Leave it blank for no answer."
)
CLOCKS_CHANGED = Fault("ended_at", "The clocks changed during it. Give the source a `timezone`.")
FAR_END = Fault("ended_at", "It is before the start, or over 31 days after it.")
NO_ZONE = Fault("time_zone", f"It is not a time zone. Write it like America/New_York, UTC or -05:00, {MAP_IT}")
NO_ID = Fault("call_id", "It is blank, so the row cannot be paired with its start or stop.")


def wrong_width(fewest: int, most: int | None) -> Fault:
    expected = f"{fewest} or more" if most is None else most if fewest == most else f"{fewest} to {most}"
    cure = "Check that the source's format is right, and that values with a delimiter in them are quoted."
    return Fault(None, f"The row does not have {expected} fields. {cure}")


def short_line(fewest: int) -> Fault:
    cure = "Use the file as it was sent, not as an editor saved it."
    return Fault(None, f"The line is shorter than {fewest} characters. {cure}")


def unknown_word(column: str) -> Fault:
    what = {
        "direction": "It is not a direction. Write originating or terminating",
        "route": "It is not a route. Write direct, common, tandem or transit",
        "event": "It is not known. Write start or stop",
    }
    return Fault(column, f"{what.get(column, 'It is not known. Write yes or no')}, {MAP_IT}")


def lost_digits(column: str) -> Fault:
    reason = (
        "A spreadsheet has turned the number into one like 2.16E+09, and its digits are lost. "
        "Use the switch's own file, or import that column as text."
    )
    return Fault(column, reason, refuses_file=True)


def no_value(column: str) -> Fault:
    reason = (
        "It holds a spreadsheet's error, a merged figure, or a formula with no saved value. "
        "Open the file in a spreadsheet, fix it and save it."
    )
    return Fault(column, reason, refuses_file=True)


def unread_start(text: str, time_format: str | None) -> Fault:
    if time_format:
        reason = "It is not a time from 1980 to 2099 in the source's `time_format`."
    elif not read_time(text) and read_time(text, "day_first") and not re.match(r"\d\d-\d\d-\d\d ", text):
        reason = (
            "The date has the day first, but slash dates are read month first. Export dates like 2024-05-31, "
            "or give the source `time_format: day_first`."
        )
        return Fault("started_at", reason, refuses_file=True)
    elif re.fullmatch(r"[0-9]{9,}(\.[0-9]+)?", text):
        reason = "It is a number. If it counts from 1970, give the source `time_format: epoch` or `epoch_ms`."
    elif re.fullmatch(r".*:[0-9]{2}(\.[0-9]+)?( [AP]M)? (?:[A-Z]{1,3}T|[A-Za-z]+/[A-Za-z_/]+)", text):
        reason = (
            "It is not a time with an offset or a US zone such as EDT. Give the source a `timezone`, "
            "and a `time_format` that spells the zone out."
        )
    elif re.fullmatch(r"[3-6][0-9]{4}([.,][0-9]+)?", text):
        reason = "It is a spreadsheet's count of days. Format the column as a date and time, and save again."
    else:
        reason = (
            "It is not a date and time from 1980 to 2099. Write it like 2024-05-31 14:30:00, "
            "or give the source a `time_format`."
        )
    return Fault("started_at", reason)
