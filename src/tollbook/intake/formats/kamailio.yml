description: Kamailio's acc table, with a row for each INVITE and BYE
signature: [method, from_tag, to_tag, callid, sip_code, time]
columns:
  started_at: time|timestamp
  event: method
  answered: sip_code|code
  call_id: callid|call_id
  calling_number: src_user|caller|from_user|caller_id
  called_number: dst_user|callee|to_user|callee_id|dst_ouser
  dialed_number: dst_ouser
values:
  event: {INVITE: start, BYE: stop}
  answered: {200: yes, 202: yes, "*": no}
other_rows: {method: ACK|CANCEL|INFO|MESSAGE|NOTIFY|OPTIONS|PRACK|PUBLISH|REFER|REGISTER|SUBSCRIBE|UPDATE}
checks:
  - field: duration
    pattern: "0?"
    column: duration_seconds
    reason: "It has a duration, so no BYE will follow. Use `format: opensips`, or map its columns with no format."
    refuses_file: yes
