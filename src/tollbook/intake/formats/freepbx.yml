description: FreePBX's CDR report, or Asterisk's cdr table
signature: [calldate, src, dst, channel, dstchannel, billsec, disposition]
columns:
  started_at: calldate
  duration_seconds: billsec
  seizure_seconds: duration
  calling_number: src
  called_number: dst
  dialed_number: did
  call_id: uniqueid
  connection_id: linkedid
  in_channel: channel
  out_channel: dstchannel
  answered: disposition
values: {answered: {ANSWERED: yes, "*": no}}
checks:
  - field: disposition
    pattern: ANSWERED|NO ANSWER|BUSY|FAILED|CONGESTION|CANCEL|UNKNOWN
    column: answered
    reason: It is not a disposition such as ANSWERED. Map `answered` in the source, with `values` for its words.
