models:
  - name: fct_usage_charges
    description: A usage charge, rated from the current inputs.
    data_tests:
      - unique_key: {arguments: {columns: [part_id, jurisdiction]}}
    columns:
      - name: account_id
        data_type: varchar
        description: The account, as in `inputs/accounts`.
        constraints: [{type: not_null}]
      - name: period
        data_type: date
        description: The first day of the month.
        constraints: [{type: not_null}]
      - name: end_office
        data_type: varchar
        description: The end office.
        constraints: [{type: not_null}]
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
      - name: jurisdiction
        data_type: varchar
        description: "`interstate`, `intrastate`, `voip`, `local`, or `unknown` if held because there is no PIU."
        constraints: [{type: not_null}]
      - name: unit
        data_type: varchar
        description: "`minute`, `toll_free_query`, `feature_query` or `lnp_query`."
        constraints: [{type: not_null}]
      - name: quantity
        data_type: decimal(18,2)
        description: Minutes or queries, to two decimals.
        constraints: [{type: not_null}]
      - name: rate
        data_type: decimal(24,14)
        description: The composite rate, in dollars per unit.
      - name: amount_usd
        data_type: decimal(18,2)
        description: Quantity × rate, rounded to the cent; empty when held.
      - name: hold_reason
        data_type: varchar
        description: "`no_rate` or `no_piu`; empty when priced."
      - name: piu_pct
        data_type: decimal(5,2)
        description: The PIU, which splits usage of unknown jurisdiction.
      - name: piu_source
        data_type: varchar
        description: "`reported`, `first_report` (applied to an earlier month), `tariff_default` or `none`."
        constraints: [{type: not_null}]
      - name: pvu_pct
        data_type: decimal(9,6)
        description: The combined PVU; 0 where it does not apply.
        constraints: [{type: not_null}]
      - name: tariff_id
        data_type: varchar
        description: The tariff.
        constraints: [{type: not_null}]
      - name: first_day
        data_type: date
        description: The first day of this usage.
        constraints: [{type: not_null}]
      - name: last_day
        data_type: date
        description: The last day of this usage.
        constraints: [{type: not_null}]
      - name: part_id
        data_type: bigint
        description: The id of the usage allocation in `fct_usage_parts`. It may change between runs.
        constraints: [{type: not_null}]
      - name: section
        data_type: varchar
        description: The tariff sections that state the rate.
      - name: description
        data_type: varchar
        description: The description printed on the invoice.
        constraints: [{type: not_null}]
      - name: is_estimated
        data_type: boolean
        description: Whether it is an estimate for days whose recordings were lost.
        constraints: [{type: not_null}]
