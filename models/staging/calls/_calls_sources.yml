# scripts/update_docs.py writes this file from the definitions of the tables.
sources:
- name: store
  description: The loaded call detail records (CDRs) and their daily roll-up.
  tables:
  - name: calls
    description: Loaded calls that may fall on a pending day.
    columns:
    - {name: load_id, data_type: integer, description: The loaded file.}
    - {name: line, data_type: bigint, description: The line on which the record begins.}
    - {name: started_at, data_type: timestamp, description: 'When the call began, as written.'}
    - {name: clock, data_type: varchar, description: The time zone of `started_at`. Null means the end office's.}
    - {name: duration_ms, data_type: bigint, description: 'The answered time, in milliseconds.'}
    - {name: seizure_ms, data_type: bigint, description: 'The time from trunk seizure, where the format has it.'}
    - {name: timed_from_seizure, data_type: varchar, description: The directions in which `seizure_ms` is billed.}
    - {name: direction, data_type: varchar, description: '`originating` or `terminating`.'}
    - {name: route, data_type: varchar, description: '`direct`, `common`, `tandem` or `transit`.'}
    - {name: carrier, data_type: varchar, description: 'The carrier code in the CDRs, usually a CIC.'}
    - {name: end_office, data_type: varchar, description: The end office.}
    - {name: calling_number, data_type: varchar, description: 'The calling number, as written.'}
    - {name: called_number, data_type: varchar, description: 'The called number, as written.'}
    - {name: charge_number, data_type: varchar, description: 'The charge number, as written.'}
    - {name: call_id, data_type: varchar, description: The switch's id for the call.}
    - {name: toll_free_query, data_type: boolean, description: 'Whether the call made this query, if it says.'}
    - {name: feature_query, data_type: boolean, description: 'Whether the call made this query, if it says.'}
    - {name: lnp_query, data_type: boolean, description: 'Whether the call made this query, if it says.'}
    - {name: in_trunk, data_type: varchar, description: The trunk that the call went in on.}
    - {name: out_trunk, data_type: varchar, description: The trunk that the call went out on.}
    - {name: calling_number_digits, data_type: bigint, description: 'Its ten digits, in place of the text.'}
    - {name: called_number_digits, data_type: bigint, description: 'Its ten digits, in place of the text.'}
    - {name: charge_number_digits, data_type: bigint, description: 'Its ten digits, in place of the text.'}
    - {name: answered_at, data_type: timestamp, description: 'When the call was answered, in the time zone of `started_at`.'}
    - {name: jip, data_type: varchar, description: 'The jurisdiction information parameter (JIP), as written.'}
    - {name: calling_lrn, data_type: varchar, description: The calling side's location routing number (LRN).}
    - {name: called_lrn, data_type: varchar, description: The called side's location routing number (LRN).}
    - {name: ocn, data_type: varchar, description: The other carrier's operating company number (OCN).}
    - {name: dialed_number, data_type: varchar, description: The called number before translation.}
    - {name: in_leg, data_type: varchar, description: The switch's id for the leg on which the call went in.}
    - {name: out_leg, data_type: varchar, description: The switch's id for the leg on which the call went out.}
    - {name: connection_id, data_type: varchar, description: An id that all rows of one call share.}
    - {name: event, data_type: varchar, description: '`start` or `stop`, where the switch writes a row for each.'}
    - {name: row_text, data_type: varchar, description: 'All the row''s fields, where its time and id cannot tell it from another call.'}
  - name: excluded_records
    description: Records that are rejected, or that their format marks as no call.
    columns:
    - {name: load_id, data_type: integer, description: The loaded file.}
    - {name: line, data_type: bigint, description: The line on which the record begins.}
    - {name: record_state, data_type: varchar, description: '`rejected` or `not_billable`.'}
    - {name: column_name, data_type: varchar, description: The invalid column; empty if the whole row is malformed.}
    - {name: reason, data_type: varchar, description: What is wrong.}
    - {name: record_text, data_type: varchar, description: The line as it was read.}
    - {name: started_at, data_type: timestamp, description: 'When the call began, as written.'}
  - name: loads
    description: The loaded files.
    columns:
    - {name: load_id, data_type: integer, description: The loaded file.}
    - {name: load_order, data_type: integer, description: The order in which the file was loaded.}
    - {name: file_name, data_type: varchar, description: The file's path under `cdrs/`.}
    - {name: fingerprint, data_type: varchar, description: The SHA-256 of the file's bytes.}
    - {name: source_name, data_type: varchar, description: 'The `files` pattern of the source that read it, or `default`.'}
    - {name: format, data_type: varchar, description: The source's format.}
    - {name: records_read, data_type: bigint, description: 'Records in the file, excluding headers and blank rows. The five states add up to this.'}
    - {name: store_format, data_type: integer, description: The format version of the store when the file was loaded.}
    - {name: reload_reason, data_type: varchar, description: Why a file that an earlier Tollbook loaded is worth loading again with `tollbook run --reload`.}
  - name: pending_days
    description: The days to roll up in this run.
    columns:
    - {name: usage_date, data_type: date, description: 'The day on which the calls started, in the end office''s time zone.'}
  - name: source_doubts
    description: What files show to be wrong with their sources.
    columns:
    - {name: load_id, data_type: integer, description: The loaded file.}
    - {name: fault, data_type: varchar, description: 'The kind of misreading, such as `ringing`, `unanswered` or `unit`.'}
    - {name: evidence, data_type: varchar, description: What in the file shows it.}
    - {name: cure, data_type: varchar, description: The options that correct the source; empty if the user must be asked.}
    - {name: wrong_ms, data_type: bigint, description: 'Of the rows tested, the milliseconds too many, or too few if negative, or in the wrong month.'}
    - {name: tested_ms, data_type: bigint, description: The milliseconds that the source reads in the rows tested.}
    - {name: is_whole, data_type: boolean, description: Whether every row of the file was tested.}
  - name: utc_offsets
    description: Offsets from UTC around each day with calls.
    columns:
    - {name: timezone, data_type: varchar, description: 'Its time zone, which decides the day and month of a call.'}
    - {name: offset_date, data_type: date, description: 'The date, local or UTC, for which the row holds.'}
    - {name: offset_before, data_type: integer, description: Seconds ahead of UTC before any change near that date.}
    - {name: offset_after, data_type: integer, description: Seconds ahead of UTC after it.}
    - {name: changes_at_utc, data_type: timestamp, description: 'When the offset changes, in UTC.'}
    - {name: changes_at_local, data_type: timestamp, description: 'When the offset changes, in local time.'}
    - {name: is_on_calls, data_type: boolean, description: Whether any call is written in this time zone.}
