models:
  - name: fct_factors_used
    description: The report that sets a factor for an account, period, direction and traffic.
    data_tests:
      - unique_key: {arguments: {columns: [account_id, period, direction, traffic, factor]}}
    columns:
      - name: account_id
        data_type: varchar
        description: The account, as in `inputs/accounts`.
        constraints: [{type: not_null}]
      - name: period
        data_type: date
        description: The first day of the month.
        constraints: [{type: not_null}]
      - name: direction
        data_type: varchar
        description: "`originating` or `terminating`."
        constraints: [{type: not_null}]
      - name: traffic
        data_type: varchar
        description: "`standard` or `toll_free`."
        constraints: [{type: not_null}]
      - name: factor
        data_type: varchar
        description: The factor, as in `inputs/factors`.
        constraints: [{type: not_null}]
      - name: percent
        data_type: decimal(5,2)
        description: Its value.
        constraints: [{type: not_null}]
      - name: received_on
        data_type: date
        description: When the report came.
        constraints: [{type: not_null}]
      - name: effective_from
        data_type: date
        description: The report's effective date, if it has one.
      - name: is_first_report
        data_type: boolean
        description: >-
          Whether the account's first report is applied to this earlier period, because the tariff has no default PIU.
        constraints: [{type: not_null}]
      - name: input_file
        data_type: varchar
        description: The input file with the report.
      - name: input_row
        data_type: integer
        description: Its row in that file.
