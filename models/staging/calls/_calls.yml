models:
  - name: stg_calls
    description: Loaded calls, with their codes in one spelling.
  - name: stg_excluded_records
    description: Records that are rejected, or that their format marks as no call.
  - name: stg_loads
    description: The loaded files.
  - name: stg_pending_days
    description: The days that the per-call models roll up in this run.
  - name: stg_source_doubts
    description: What the first rows of each loaded file show to be wrong with its source.
  - name: stg_utc_offsets
    description: Each time zone's offsets from UTC around each day with calls, and whether any call is written in it.
