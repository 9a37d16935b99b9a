"""The .ACT accounting files of Ribbon (Sonus) session border controllers."""

from tollbook.intake.formats import Fault, Field, Format, Reading

_STOP_FIELDS = {
    1: "record_type",
    2: "gateway",
    3: "accounting_id",
    6: "start_date",
    7: "start_time",
    14: "duration",
    20: "calling_number",
    21: "called_number",
    28: "billing_number",
    34: "ingress_trunk_group",
    68: "egress_trunk_group",
}
FIELDS = tuple(_STOP_FIELDS.get(position, "") for position in range(1, max(_STOP_FIELDS) + 1))

# Another type of record, or the line with which the controller opens or closes a file.
_NOT_A_CALL = "[A-Z_]{4,}|(SONUS|RIBBON) .*|.* FILE .*CLOSED.*"


def read(field: Field) -> Reading:
    kind = f"upper(coalesce({field('record_type')}, ''))"
    return Reading(
        {
            "started_at": f"{field('start_date')} || ' ' || {field('start_time')}",
            "duration_seconds": field("duration"),
            "calling_number": field("calling_number"),
            "called_number": field("called_number"),
            "charge_number": field("billing_number"),
            "call_id": f"{field('gateway')} || ':' || {field('accounting_id')}",
            "in_trunk": field("ingress_trunk_group"),
            "out_trunk": field("egress_trunk_group"),
        },
        is_call=f"({kind} = 'STOP' or not regexp_full_match({kind}, '{_NOT_A_CALL}'))",
        faults=(Fault(f"{kind} != 'STOP'", "record_type", "Field 1 is not a type of record, such as STOP."),),
        duration_unit="hundredths",
    )


FORMAT = Format("ribbon", "Ribbon (Sonus) accounting records", read, FIELDS, len(FIELDS), is_ragged=True)
