# The positions are those on which public programs agree, and are not taken from the standard. A source can move them.
description: EMI category 11
positions: {record_type: 1-6, date: 7-12, from_number: 15-24, to_number: 30-39, direction: 40, trunk_group: 41-44,
  carrier: 46-49, routing: 51, connect_time: 55-60, access_time: 61-67, recording_point: 104-109,
  originating_lrn: 157-166, originating_ocn: 167-170, terminating_lrn: 172-181, terminating_ocn: 182-185,
  next_record: 211-222}
fewest_fields: 210
columns:
  started_at: [date, connect_time]
  duration_seconds: access_time
  direction: direction
  calling_number: from_number
  called_number: to_number
  carrier: carrier
  route: routing
  toll_free_query: record_type
  in_trunk: trunk_group
  out_trunk: trunk_group
  calling_lrn: originating_lrn
  called_lrn: terminating_lrn
  ocn: originating_ocn
values:
  direction: {1: originating, 2: terminating}
  # A tandem that sends these records is another carrier's, which is the route `common`.
  route: {0: direct, 1: common}
  toll_free_query: {110105: yes, 110125: yes, "*": ""}
time_format: "%y%m%d %H%M%S"
duration_unit: tenths
duration_spelling: MMMMSST
# Category 20 is a pack's header and trailer.
other_rows: {record_type: "20[0-9]{4}"}
# A query that led to no call may leave its time blank.
untimed_rows: {record_type: "110125"}
checks:
  - field: next_record
    pattern: "(?!(1101|2024)[0-9]{8}).*"
    column: record_type
    reason: Another record begins in the same line. Put each on a line of its own, as `fold -w 210` does.
    refuses_file: yes
  - field: record_type
    pattern: "1101[0-9]{2}"
    column: record_type
    reason: >-
      It is not a carrier access record, whose type is 1101xx.
      To leave other types unbilled, list the billed ones in the source's `only`.
  - field: access_time
    pattern: "(?![0-9]{4}[6-9][0-9]{2}).*"
    column: duration_seconds
    reason: >-
      The access time has seconds above 59, so it is not minutes, seconds and tenths (MMMMSST). If it is
      plain tenths, add `columns: {duration_seconds: access_time}` and `duration_unit: tenths`.
  - field: direction
    pattern: ".+"
    column: direction
    reason: &direction It is not 1 or 2. Say what it means in the source's `values`.
reasons:
  started_at: >-
    The date and connect time are not YYMMDD and HHMMSS. If your provider has them elsewhere, give `positions` in the
    source.
  duration_seconds: >-
    The access time is not seven digits. If your provider has it elsewhere, give `positions` in the source.
  direction: *direction
