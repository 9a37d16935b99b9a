sources:
  - name: store
    description: What the workspace's store holds. docs/store.md gives the format.
    tables:
      - name: calls
        description: Loaded calls that may fall on a pending day.
      - name: pending_days
        description: The days whose stored usage is missing or out of date.
      - name: daily_usage
        description: The stored roll-up of every other day.
      - name: clock_days
        description: Each time zone's offsets from UTC around each day with calls.
      - name: loads
        description: The loaded files.
      - name: set_aside
        description: Records that are rejected, or that their format marks as no call.
  - name: quality
    tables:
      - name: check_results
        description: The result of each check of this run.

models:
  - name: stg_calls
    config: {tags: [per_call]}
    description: Loaded calls, with their codes in one spelling.
  - name: stg_check_results
    description: The result of each check of this run.
  - name: stg_clock_days
    config: {tags: [per_call]}
    description: Each time zone's offsets from UTC around each day with calls, and whether any call is written in it.
  - name: stg_loads
    config: {tags: [per_call]}
    description: The loaded files.
  - name: stg_pending_days
    config: {tags: [per_call]}
    description: The days that the per-call models roll up in this run.
  - name: stg_set_aside
    description: Records that are rejected, or that their format marks as no call.
  - name: stg_stored_usage
    description: The roll-up of the days that did not change.
