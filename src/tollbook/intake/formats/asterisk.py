"""Asterisk's cdr_csv."""

from tollbook.intake.formats import Fault, Field, Format, Reading

FIELDS = (
    "accountcode", "src", "dst", "dcontext", "clid", "channel", "dstchannel", "lastapp", "lastdata",
    "start", "answer", "end", "duration", "billsec", "disposition", "amaflags",
    "uniqueid", "userfield", "peeraccount", "linkedid", "sequence",
)  # fmt: skip
DISPOSITIONS = "('ANSWERED', 'NO ANSWER', 'BUSY', 'FAILED', 'CONGESTION', 'CANCEL', 'UNKNOWN')"


def read(field: Field) -> Reading:
    disposition = f"coalesce(upper({field('disposition')}), '')"
    return Reading(
        {
            "started_at": field("start"),
            "duration_seconds": field("billsec"),
            "seizure_seconds": field("duration"),
            "calling_number": field("src"),
            "called_number": field("dst"),
            "call_id": field("uniqueid"),
            "in_channel": field("channel"),
            "out_channel": field("dstchannel"),
            # Real logs have billsec on unanswered calls.
            "answered": f"if({disposition} = 'ANSWERED', 'yes', 'no')",
        },
        faults=(
            Fault(
                f"{disposition} not in {DISPOSITIONS}",
                "disposition",
                "Field 15 is not a disposition such as ANSWERED, so the columns are not in cdr_csv's order. "
                "Map them by position with `columns:` in a source with no format.",
            ),
        ),
    )


FORMAT = Format("asterisk", "Asterisk's cdr_csv", read, FIELDS, fewest_fields=16)
