like: kamailio
description: Kamailio's acc rows from db_flatstore
# From field 8 on, a site chooses the fields with db_extra.
fields: [method, from_tag, to_tag, callid, sip_code, sip_reason, time, caller, callee]
ragged: yes
signature: []
time_format: epoch
checks:
  - {field: method, pattern: INVITE|BYE, column: event, reason: "Field 1 is not a SIP method, such as INVITE."}
  - field: caller
    pattern: &party "[^*.]*|.*[@:].*"
    column: calling_number
    reason: &extra Fields 8 and 9 are not the two numbers. Give their positions, as `db_extra` has them, in `columns`.
  - {field: callee, pattern: *party, column: called_number, reason: *extra}
