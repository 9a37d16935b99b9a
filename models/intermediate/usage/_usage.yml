models:
  - name: int_daily_usage
    description: Calls by day, account, state and class.
  - name: int_estimated_usage
    description: The seconds estimated for lost days.
  - name: int_feed_calendar
    description: Each end office's days from its first record on, with the records of each and the start of each gap.
  - name: int_feed_days
    description: Each end office's days, with whether a day that has no records is missing or only quiet.
  - name: int_load_usage
    description: The same calls by day, account, state and file.
  - name: int_lost_days
    description: Each day to be estimated, with the recorded days that are its basis.
