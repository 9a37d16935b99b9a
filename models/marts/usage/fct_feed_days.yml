models:
  - name: fct_feed_days
    description: An end office and a day, from the office's first record to the end of the latest month loaded, and never past the as-of date.
    data_tests:
      - unique_key: {arguments: {columns: [end_office, usage_date]}}
    columns:
      - name: end_office
        data_type: varchar
        description: The end office.
        constraints: [{type: not_null}]
      - name: usage_date
        data_type: date
        description: The day, in the end office's time zone.
        constraints: [{type: not_null}]
      - name: period
        data_type: date
        description: The first day of the month.
        constraints: [{type: not_null}]
      - name: records
        data_type: bigint
        description: The number of CDRs that day, excluding duplicates and rejected records.
        constraints: [{type: not_null}]
      - name: seconds
        data_type: decimal(18,3)
        description: Their seconds.
        constraints: [{type: not_null}]
      - name: is_missing
        data_type: boolean
        description: Whether it has no records although the office usually has some on such a day.
        constraints: [{type: not_null}]
      - name: status
        data_type: varchar
        description: "`received`, `missing`, or `quiet` for an empty day that is usual for the office."
        constraints: [{type: not_null}]
      - name: gap_start
        data_type: date
        description: For an empty day, the first day of its gap.
      - name: usual_records
        data_type: bigint
        description: >-
          For an empty day, the average number of CDRs on non-empty weekdays (or weekend days) in the four weeks
          before and after the gap.
      - name: usual_seconds
        data_type: decimal(18,3)
        description: The average seconds of those days.
      - name: is_estimated
        data_type: boolean
        description: Whether usage was estimated for it, as asked in `inputs/estimates`.
        constraints: [{type: not_null}]
