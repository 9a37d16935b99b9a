description: Asterisk's cdr_csv
fields: [accountcode, src, dst, dcontext, clid, channel, dstchannel, lastapp, lastdata, start, answer, end, duration,
  billsec, disposition, amaflags, uniqueid, userfield, peeraccount, linkedid, sequence]
fewest_fields: 16
columns:
  started_at: start
  answered_at: answer
  duration_seconds: billsec
  seizure_seconds: duration
  calling_number: src
  called_number: dst
  call_id: uniqueid
  connection_id: linkedid
  in_channel: channel
  out_channel: dstchannel
  answered: disposition
# Real logs have billsec on unanswered calls.
values: {answered: {ANSWERED: yes, "*": no}}
checks:
  - field: disposition
    pattern: ANSWERED|NO ANSWER|BUSY|FAILED|CONGESTION|CANCEL|UNKNOWN
    column: disposition
    reason: >-
      Field 15 is not a disposition such as ANSWERED, so the columns are not in cdr_csv's order.
      Map them by position with `columns:` in a source with no format.
