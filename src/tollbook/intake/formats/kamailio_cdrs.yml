# The duration includes ringing unless cdr_start_on_confirmed is 1.
description: Kamailio's acc_cdrs table
columns:
  started_at: start_time
  duration_seconds: duration
  call_id: callid|call_id
  calling_number: src_user|caller|from_user|caller_id
  called_number: dst_user|callee|to_user|callee_id|dst_ouser
  dialed_number: dst_ouser
