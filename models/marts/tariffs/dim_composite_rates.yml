models:
  - name: dim_composite_rates
    description: A composite rate over a span of dates, at a meet-point share of 100%.
    data_tests:
      - unique_key: {arguments: {columns: [tariff_id, account_id, unit, jurisdiction, direction, traffic, route, zone, effective_from]}}
    columns:
      - name: tariff_id
        data_type: varchar
        description: The tariff.
        constraints: [{type: not_null}]
      - name: account_id
        data_type: varchar
        description: The account whose contract this is; empty for the tariff's own rate.
      - name: unit
        data_type: varchar
        description: "`minute`, `toll_free_query`, `feature_query` or `lnp_query`."
        constraints: [{type: not_null}]
      - name: jurisdiction
        data_type: varchar
        description: "`interstate`, `intrastate`, `voip` or `local`."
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
      - name: zone
        data_type: varchar
        description: The rate zone; empty for zones without rates of their own.
      - name: effective_from
        data_type: date
        description: The first day.
        constraints: [{type: not_null}]
      - name: effective_to
        data_type: date
        description: The last day, if it has one.
      - name: rate
        data_type: decimal(24,14)
        description: The sum of the rate elements, except those priced by the end office's miles.
        constraints: [{type: not_null}]
      - name: rate_per_office_mile
        data_type: decimal(24,14)
        description: The amount added to the rate per transport mile of the end office.
      - name: is_interstate_rate
        data_type: boolean
        description: Whether the interstate rate is used because the jurisdiction has none of its own.
        constraints: [{type: not_null}]
      - name: elements
        data_type: varchar
        description: The names of the elements.
        constraints: [{type: not_null}]
      - name: section
        data_type: varchar
        description: The tariff sections that state the rate.
