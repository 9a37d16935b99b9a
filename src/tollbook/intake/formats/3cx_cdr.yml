description: 3CX's cdr.log
fields: [historyid, callid, duration, time_start, time_answered, time_end, reason_terminated, from_no, to_no, from_dn,
  to_dn, dial_no]
ragged: yes
asks: [timezone]
columns:
  started_at: time_start
  answered_at: time_answered
  ended_at: time_end
  calling_number: from_no
  called_number: to_no
  dialed_number: dial_no
  call_id: callid
  in_trunk: from_dn
  out_trunk: to_dn
other_rows: {historyid: historyid}
checks:
  - field: reason_terminated
    pattern: "[A-Z_ ]*"
    column: reason_terminated
    reason: >-
      Field 7 is not a reason such as TerminatedBySrc, so the fields are not in 3CX's default order.
      Map them by position with `columns:` in a source with no format.
