models:
  - name: fct_held_usage
    description: Usage in suspense, which cannot be rated until an input is added.
    data_tests:
      - unique_key:
          arguments:
            columns:
              [hold_reason, account_id, end_office, carrier, direction, traffic, route, jurisdiction, unit, first_day]
    columns:
      - name: period
        data_type: date
        description: The first day of the month.
        constraints: [{type: not_null}]
      - name: hold_reason
        data_type: varchar
        description: "`unknown_end_office`, `unknown_carrier`, `no_piu` or `no_rate`."
        constraints: [{type: not_null}]
      - name: tariff_id
        data_type: varchar
        description: The tariff.
      - name: account_id
        data_type: varchar
        description: The account, as in `inputs/accounts`.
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
      - name: route
        data_type: varchar
        description: "`direct`, `common`, `tandem` or `transit`."
      - name: jurisdiction
        data_type: varchar
        description: The jurisdiction of a held line.
      - name: unit
        data_type: varchar
        description: "`minute`, `toll_free_query`, `feature_query` or `lnp_query`."
        constraints: [{type: not_null}]
      - name: quantity
        data_type: decimal(18,2)
        description: Minutes or queries, to two decimals.
        constraints: [{type: not_null}]
      - name: records
        data_type: bigint
        description: The number of calls, if the end office or carrier is unknown.
      - name: first_day
        data_type: date
        description: The first day of this usage.
        constraints: [{type: not_null}]
      - name: last_day
        data_type: date
        description: The last day of this usage.
        constraints: [{type: not_null}]
      - name: cure
        data_type: varchar
        description: What to add to release the usage.
        constraints: [{type: not_null}]
