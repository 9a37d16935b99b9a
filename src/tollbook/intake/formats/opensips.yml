description: OpenSIPS's acc table, with CDRs
signature: [method, from_tag, to_tag, callid, sip_code, time, ms_duration, setuptime, created]
columns:
  started_at: created|time
  answered_at: time|call_start_time
  # `duration` is rounded up for each call.
  duration_seconds: ms_duration
  answered: sip_code|code
  call_id: callid|call_id
  # With leg_fields, each row of a forwarded call has its whole duration.
  in_leg: callid|call_id
  calling_number: src_user|caller|from_user|caller_id
  called_number: dst_user|callee|to_user|callee_id|dst_ouser
  dialed_number: dst_ouser
values: {answered: {200: yes, 202: yes, "*": no}}
duration_unit: milliseconds
other_rows: {method: ACK|CANCEL|INFO|MESSAGE|NOTIFY|OPTIONS|PRACK|PUBLISH|REFER|REGISTER|SUBSCRIBE|UPDATE}
checks:
  - field: method
    pattern: "(?!BYE$).*"
    column: event
    reason: "With rows for BYE, the INVITE rows have no duration. Use `format: kamailio`, which pairs them."
    refuses_file: yes
