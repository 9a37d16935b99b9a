models:
  - name: dim_end_offices
    description: One of the company's end offices.
    data_tests:
      - unique_key: {arguments: {columns: [end_office]}}
    columns:
      - name: end_office
        data_type: varchar
        description: The end office.
        constraints: [{type: not_null}]
      - name: tariff_id
        data_type: varchar
        description: The tariff.
        constraints: [{type: not_null}]
      - name: state
        data_type: varchar
        description: The state in which the tariff is filed.
        constraints: [{type: not_null}]
      - name: timezone
        data_type: varchar
        description: Its time zone, which decides the day and month of a call.
        constraints: [{type: not_null}]
      - name: zone
        data_type: varchar
        description: Its rate zone.
      - name: transport_miles
        data_type: decimal(7,2)
        description: The miles for per-mile rate elements.
      - name: billing_pct
        data_type: decimal(5,2)
        description: The company's meet-point share of per-mile elements.
        constraints: [{type: not_null}]
      - name: territory
        data_type: varchar
        description: "`price_cap` or `rate_of_return`, for the federal limits."
