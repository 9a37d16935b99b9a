description: Ribbon (Sonus) accounting records
fields: {1: record_type, 2: gateway, 3: accounting_id, 6: start_date, 7: start_time, 14: duration, 20: calling_number,
  21: called_number, 24: dialed_number, 28: billing_number, 34: ingress_trunk_group, 44: jip, 45: carrier_code,
  68: egress_trunk_group}
ragged: yes
# Older manuals give the rows' times in GMT, and newer ones in local time.
asks: [timezone]
columns:
  started_at: [start_date, start_time]
  duration_seconds: duration
  calling_number: calling_number
  called_number: called_number
  dialed_number: dialed_number
  charge_number: billing_number
  jip: jip
  call_id: [gateway, accounting_id]
  in_trunk: ingress_trunk_group
  out_trunk: egress_trunk_group
duration_unit: hundredths
# Another type of record, or the line with which the controller opens or closes a file.
other_rows: {record_type: "(?!STOP$)[A-Z_]{4,}|(SONUS|RIBBON) .*|.* FILE .*CLOSED.*"}
checks:
  - {field: record_type, pattern: STOP, column: record_type, reason: "Field 1 is not a type of record, such as STOP."}
