models:
  - name: int_feed_calendar
    description: Each end office's days from its first record on, with the records of each and the start of each gap.
    config: {materialized: ephemeral}
  - name: int_usage_findings
    description: The findings of every control on usage, factors, rates and the federal limits.
