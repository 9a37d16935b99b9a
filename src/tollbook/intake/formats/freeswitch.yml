# The template `example`.
description: FreeSWITCH's mod_cdr_csv
fields: [caller_id_name, caller_id_number, destination_number, context, start_stamp, answer_stamp, end_stamp, duration,
  billsec, hangup_cause, uuid, bleg_uuid, accountcode, read_codec, write_codec]
columns:
  started_at: start_stamp
  answered_at: answer_stamp
  duration_seconds: billsec
  seizure_seconds: duration
  calling_number: caller_id_number
  called_number: destination_number
  call_id: uuid
  in_leg: uuid
  out_leg: bleg_uuid
  answered: answer_stamp
# NORMAL_CLEARING says nothing about an answer.
values: {answered: {"": no, "*": yes}}
