"""EMI category 11, carrier access usage.

The positions are those on which public programs agree, and are not taken from the standard. A source can move them.
"""

from tollbook.intake.formats import Fault, Field, Format, Reading

POSITIONS = {
    "record_type": (1, 6),
    "date": (7, 12),
    "from_number": (15, 24),
    "to_number": (30, 39),
    "direction": (40, 40),
    "trunk_group": (41, 44),
    "carrier": (46, 49),
    "routing": (51, 51),
    "connect_time": (55, 60),
    "access_time": (61, 67),
    "recording_point": (104, 109),
    "originating_ocn": (167, 170),
}
IS_RUN_TOGETHER = "regexp_matches(record_text, '^.{210}(1101|2024)[0-9]{8}')"
MOVE = "If your provider has it elsewhere, give `positions` in the source."


def read(field: Field) -> Reading:
    kind, date, connect, time = map(field, ("record_type", "date", "connect_time", "access_time"))
    # A query that led to no call may leave its time blank.
    time = f"coalesce({time}, if({kind} = '110125', '0000000', null))"
    day = f"'20' || {date}[1:2] || '-' || {date}[3:4] || '-' || {date}[5:6]"
    tenths = f"cast({time}[1:4] as integer) * 600 + cast({time}[5:7] as integer)"
    return Reading(
        {
            "started_at": f"{day} || ' ' || {connect}[1:2] || ':' || {connect}[3:4] || ':' || {connect}[5:6]",
            "duration_seconds": f"case when regexp_full_match({time}, '[0-9]{{4}}[0-5][0-9]{{2}}') then {tenths} end",
            "direction": field("direction"),
            "calling_number": field("from_number"),
            "called_number": field("to_number"),
            "carrier": field("carrier"),
            "route": field("routing"),
            "toll_free_query": f"case when {kind} in ('110105', '110125') then 'yes' end",
            "in_trunk": field("trunk_group"),
            "out_trunk": field("trunk_group"),
        },
        # Category 20 is a pack's header and trailer.
        is_call=f"not regexp_full_match(coalesce({kind}, ''), '20[0-9]{{4}}') or {IS_RUN_TOGETHER}",
        faults=(
            Fault(
                IS_RUN_TOGETHER,
                "record_type",
                "Another record begins in the same line. Put each on a line of its own, as `fold -w 210` does.",
                refuses_file=True,
            ),
            Fault(
                f"not regexp_full_match(coalesce({kind}, ''), '1101[0-9]{{2}}')",
                "record_type",
                "It is not a carrier access record, whose type is 1101xx. "
                "To leave other types unbilled, list the billed ones in the source's `only`.",
            ),
            Fault(
                f"started_at is null or not regexp_full_match({date} || {connect}, '[0-9]{{12}}')",
                "started_at",
                f"The date and connect time are not YYMMDD and HHMMSS. {MOVE}",
            ),
            Fault(
                f"regexp_full_match({time}, '[0-9]{{4}}[6-9][0-9]{{2}}')",
                "duration_seconds",
                "The access time has seconds above 59, so it is not minutes, seconds and tenths (MMMMSST). If it is "
                "plain tenths, add `columns: {duration_seconds: access_time}` and `duration_unit: tenths`.",
            ),
            Fault("duration_ms is null", "duration_seconds", f"The access time is not seven digits. {MOVE}"),
            Fault("direction is null", "direction", "It is not 1 or 2. Say what it means in the source's `values`."),
        ),
        # A tandem that sends these records is another carrier's, which is the route `common`.
        values={"direction": {"1": "originating", "2": "terminating"}, "route": {"0": "direct", "1": "common"}},
        duration_unit="tenths",
    )


FORMAT = Format("emi", "EMI category 11", read, fewest_fields=210, positions=POSITIONS)
