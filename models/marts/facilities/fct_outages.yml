models:
  - name: fct_outages
    description: An outage (or several combined) and a month in which it may be credited.
    data_tests:
      - unique_key: {arguments: {columns: [input_row, period]}}
    columns:
      - name: account_id
        data_type: varchar
        description: The account, as in `inputs/accounts`.
        constraints: [{type: not_null}]
      - name: service_id
        data_type: varchar
        description: The service.
        constraints: [{type: not_null}]
      - name: period
        data_type: date
        description: The month of the credit.
        constraints: [{type: not_null}]
      - name: started_at
        data_type: timestamp
        description: When the first outage was reported.
        constraints: [{type: not_null}]
      - name: ended_at
        data_type: timestamp
        description: When the last one ended.
        constraints: [{type: not_null}]
      - name: outages
        data_type: integer
        description: The number of outages combined.
        constraints: [{type: not_null}]
      - name: seconds
        data_type: bigint
        description: Their total length.
        constraints: [{type: not_null}]
      - name: cause
        data_type: varchar
        description: The cause of the first outage.
      - name: scheduled_days
        data_type: decimal(18,4)
        description: The days that the schedule gives for the whole outage.
        constraints: [{type: not_null}]
      - name: credited_days
        data_type: decimal(18,4)
        description: The days credited in this month, after the cap.
        constraints: [{type: not_null}]
      - name: outcome
        data_type: varchar
        description: "`credited`, `capped`, `too_short`, `excluded_cause` or `no_schedule`."
        constraints: [{type: not_null}]
      - name: section
        data_type: varchar
        description: The tariff section that decides it.
      - name: service_row
        data_type: integer
        description: The service's row in `inputs/services`.
        constraints: [{type: not_null}]
      - name: input_file
        data_type: varchar
        description: The file of outages.
        constraints: [{type: not_null}]
      - name: input_row
        data_type: integer
        description: The first outage's row in it.
        constraints: [{type: not_null}]
