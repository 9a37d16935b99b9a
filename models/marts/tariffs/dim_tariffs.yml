models:
  - name: dim_tariffs
    description: A tariff, built in or your own.
    data_tests:
      - unique_key: {arguments: {columns: [tariff_id]}}
    columns:
      - name: tariff_id
        data_type: varchar
        description: The tariff.
        constraints: [{type: not_null}]
      - name: name
        data_type: varchar
        description: The carrier and title.
        constraints: [{type: not_null}]
      - name: state
        data_type: varchar
        description: The state in which the tariff is filed.
        constraints: [{type: not_null}]
      - name: status
        data_type: varchar
        description: "`effective`, `proposed` or `cancelled`."
        constraints: [{type: not_null}]
      - name: effective_from
        data_type: date
        description: The tariff's first date. Rates carry dates of their own.
      - name: origin
        data_type: varchar
        description: "`shipped` or `workspace`."
        constraints: [{type: not_null}]
      - name: rounding_section
        data_type: varchar
        description: The section on rounding minutes up once per period, if there is one.
