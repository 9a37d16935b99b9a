models:
  - name: fct_closes
    description: A closed period.
    data_tests:
      - unique_key: {arguments: {columns: [period]}}
    columns:
      - name: period
        data_type: date
        description: The first day of the month.
        constraints: [{type: not_null}]
      - name: bill_date
        data_type: date
        description: The date on its invoices.
        constraints: [{type: not_null}]
      - name: closed_on
        data_type: date
        description: The as-of date of the close.
        constraints: [{type: not_null}]
      - name: invoices
        data_type: bigint
        description: How many it issued.
        constraints: [{type: not_null}]
      - name: first_invoice_number
        data_type: varchar
        description: The first of them.
      - name: last_invoice_number
        data_type: varchar
        description: The last.
      - name: total_usd
        data_type: decimal(18,2)
        description: Their total.
        constraints: [{type: not_null}]
      - name: allowed_held
        data_type: boolean
        description: Whether it left held or rejected usage out.
        constraints: [{type: not_null}]
      - name: accepted_adjustments
        data_type: boolean
        description: Whether it had adjustments over the limit.
        constraints: [{type: not_null}]
      - name: version
        data_type: varchar
        description: The version of Tollbook that closed it.
        constraints: [{type: not_null}]
      - name: fingerprint
        data_type: varchar
        description: The SHA-256 that seals it and every close before it.
        constraints: [{type: not_null}]
