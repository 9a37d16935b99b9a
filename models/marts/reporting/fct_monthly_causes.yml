models:
  - name: fct_monthly_causes
    description: A month that has a bill, and a cause of difference. A month's `net_usd` adds up to billed less expected.
    data_tests:
      - unique_key: {arguments: {columns: [period, cause]}}
    columns:
      - name: period
        data_type: date
        description: The first day of the month.
        constraints: [{type: not_null}]
      - name: cause
        data_type: varchar
        description: A cause of `fct_variances`, or `within_tolerance`. Every month has every cause.
        constraints: [{type: not_null}]
      - name: cause_order
        data_type: integer
        description: Its place in the waterfall from expected to billed.
        constraints: [{type: not_null}]
      - name: is_error
        data_type: boolean
        description: Whether it counts as at risk. False for `unverified` and `within_tolerance`.
        constraints: [{type: not_null}]
      - name: underbilled_usd
        data_type: decimal(18,2)
        description: What it billed too little, as a positive figure; empty if it is not an error.
      - name: overbilled_usd
        data_type: decimal(18,2)
        description: What it billed too much; empty if it is not an error.
      - name: net_usd
        data_type: decimal(18,2)
        description: Its part of billed less expected.
        constraints: [{type: not_null}]
