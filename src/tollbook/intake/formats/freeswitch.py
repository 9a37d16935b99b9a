"""FreeSWITCH's mod_cdr_csv, with the template `example`."""

from tollbook.intake.formats import Field, Format, Reading

FIELDS = (
    "caller_id_name", "caller_id_number", "destination_number", "context", "start_stamp", "answer_stamp",
    "end_stamp", "duration", "billsec", "hangup_cause", "uuid", "bleg_uuid", "accountcode",
    "read_codec", "write_codec",
)  # fmt: skip


def read(field: Field) -> Reading:
    return Reading(
        {
            "started_at": field("start_stamp"),
            "duration_seconds": field("billsec"),
            "seizure_seconds": field("duration"),
            "calling_number": field("caller_id_number"),
            "called_number": field("destination_number"),
            "call_id": field("uuid"),
            # NORMAL_CLEARING says nothing about an answer.
            "answered": f"if({field('answer_stamp')} is null, 'no', 'yes')",
        }
    )


FORMAT = Format("freeswitch", "FreeSWITCH's mod_cdr_csv", read, FIELDS, fewest_fields=len(FIELDS))
