like: kamailio
description: Kamailio's ACC lines in a system log
shape: key_value
signature: [acc, timestamp, method, call_id, code]
time_format: epoch
only: {acc: ["*"]}
