like: opensips
description: OpenSIPS's CDRs in a system log
shape: key_value
signature: [acc, created, call_start_time, ms_duration, method, call_id, code]
time_format: epoch
other_rows: {acc: "|call missed|request .*", method: "(?!INVITE$|BYE$).+"}
