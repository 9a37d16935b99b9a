models:
  - name: fct_daily_usage
    description: >-
      A daily total of accepted, held or estimated usage, by end office, carrier, direction, traffic, route and
      jurisdiction.
    data_tests:
      - unique_key:
          arguments:
            columns:
              [usage_date, account_id, end_office, carrier, direction, traffic, route, call_jurisdiction, record_state]
    columns:
      - name: usage_date
        data_type: date
        description: The day on which the calls started, in the end office's time zone.
        constraints: [{type: not_null}]
      - name: period
        data_type: date
        description: The first day of the month.
        constraints: [{type: not_null}]
      - name: account_id
        data_type: varchar
        description: The account; empty while the calls are held.
      - name: end_office
        data_type: varchar
        description: The end office.
      - name: carrier
        data_type: varchar
        description: The carrier code in the CDRs, usually a CIC.
      - name: direction
        data_type: varchar
        description: "`originating` or `terminating`."
        constraints: [{type: not_null}]
      - name: traffic
        data_type: varchar
        description: "`standard` or `toll_free`."
        constraints: [{type: not_null}]
      - name: route
        data_type: varchar
        description: "`direct`, `common`, `tandem` or `transit`."
        constraints: [{type: not_null}]
      - name: call_jurisdiction
        data_type: varchar
        description: "What the numbers show: `interstate`, `intrastate` or `unknown`."
        constraints: [{type: not_null}]
      - name: record_state
        data_type: varchar
        description: "`accepted`, `held`, or `estimated` for a lost day, which has seconds but no records."
        constraints: [{type: not_null}]
      - name: hold_reason
        data_type: varchar
        description: "`unknown_end_office` or `unknown_carrier`."
      - name: records
        data_type: bigint
        description: The number of calls.
        constraints: [{type: not_null}]
      - name: seconds
        data_type: decimal(18,3)
        description: Chargeable seconds.
        constraints: [{type: not_null}]
      - name: toll_free_queries
        data_type: bigint
        description: Toll-free queries.
        constraints: [{type: not_null}]
      - name: feature_queries
        data_type: bigint
        description: Feature queries.
        constraints: [{type: not_null}]
      - name: lnp_queries
        data_type: bigint
        description: Number portability queries.
        constraints: [{type: not_null}]
