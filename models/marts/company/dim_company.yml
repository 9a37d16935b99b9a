models:
  - name: dim_company
    description: One row, for the company whose workspace this is.
    data_tests:
      - unique_key: {arguments: {columns: [company]}}
    columns:
      - name: company
        data_type: varchar
        description: Its name.
        constraints: [{type: not_null}]
      - name: role
        data_type: varchar
        description: "`biller`, or `payer` if its accounts are the carriers that bill it."
        constraints: [{type: not_null}]
      - name: remittance_address
        data_type: varchar
        description: Where customers send payments.
      - name: as_of
        data_type: date
        description: The date for which the run worked out ages and deadlines.
        constraints: [{type: not_null}]
