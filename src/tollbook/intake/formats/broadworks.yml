description: Cisco BroadWorks, as CSV
fields: {1: record_id, 2: service_provider, 3: type, 4: user_number, 6: direction, 7: calling_number, 9: called_number,
  10: start_time, 12: answer_indicator, 13: answer_time, 14: release_time, 17: carrier_identification_code,
  18: dialed_digits, 19: call_category, 21: network_translated_number, 24: route, 25: network_call_id, 32: group}
fewest_fields: 14
ragged: yes
columns:
  started_at: start_time
  answered_at: answer_time
  ended_at: release_time
  direction: direction
  calling_number: calling_number
  called_number: network_translated_number|called_number
  dialed_number: dialed_digits
  call_id: record_id
# Field 11 is the user's zone, not that of the times.
timezone: UTC
# A long call's last record covers all of it. A call within a group reaches no carrier.
other_rows: {record_id: version=.*, type: Start|End|Long Duration, route: Group|Enterprise}
checks:
  - field: type
    pattern: Normal
    column: type
    reason: Its type is not Normal, so it may not be a whole call. List the types to bill in the source's `only`.
