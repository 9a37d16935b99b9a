# scripts/update_docs.py writes this file from the definitions of the tables.
sources:
- name: inputs
  description: The workspace's input tables and settings, typed and past the input gate.
  tables:
  - name: estimates
    description: Days whose recordings were lost, to be estimated from earlier days. Real records replace an estimate.
    columns:
    - {name: end_office, data_type: varchar, description: The end office's code (CLLI).}
    - {name: lost_on, data_type: date, description: 'The day, or the first of several.'}
    - {name: lost_through, data_type: date, description: The last of several days.}
    - {name: direction, data_type: varchar, description: Limits it to one direction.}
    - {name: input_file, data_type: varchar, description: The file that the row came from.}
    - {name: input_row, data_type: integer, description: Its row in that file.}
- name: store
  description: The loaded call detail records (CDRs) and their daily roll-up.
  tables:
  - name: daily_usage
    description: The stored roll-up of every other day.
    columns:
    - {name: usage_date, data_type: date, description: 'The day on which the calls started, in the end office''s time zone.'}
    - {name: load_id, data_type: integer, description: The loaded file.}
    - {name: end_office, data_type: varchar, description: The end office.}
    - {name: direction, data_type: varchar, description: '`originating` or `terminating`.'}
    - {name: carrier, data_type: varchar, description: 'The carrier code in the CDRs, usually a CIC.'}
    - {name: route, data_type: varchar, description: '`direct`, `common`, `tandem` or `transit`.'}
    - {name: traffic, data_type: varchar, description: '`standard` or `toll_free`.'}
    - {name: call_jurisdiction, data_type: varchar, description: 'What the numbers show: `interstate`, `intrastate` or `unknown`.'}
    - {name: call_state, data_type: varchar, description: '`billable`, `duplicate` or `not_billable`.'}
    - {name: record_note, data_type: varchar, description: 'Why a record is not a call of its own, such as `conflicting`, `merged` or `no_stop`.'}
    - {name: unknown_in_trunk, data_type: varchar, description: 'The in trunk, where no carrier was found.'}
    - {name: unknown_out_trunk, data_type: varchar, description: 'The out trunk, where no carrier was found.'}
    - {name: has_calling_place, data_type: boolean, description: Whether the calling or charge number gives a place.}
    - {name: whole_hours, data_type: integer, description: The whole hours of each call's duration.}
    - {name: records, data_type: bigint, description: The number of calls.}
    - {name: duration_ms, data_type: bigint, description: 'The answered time, in milliseconds.'}
    - {name: untimed_ms, data_type: bigint, description: The time from seizure to answer that was not billed.}
    - {name: toll_free_queries, data_type: bigint, description: Toll-free queries.}
    - {name: feature_queries, data_type: bigint, description: Feature queries.}
    - {name: lnp_queries, data_type: bigint, description: Number portability queries.}
