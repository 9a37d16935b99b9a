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
        description: The number of invoices issued.
        constraints: [{type: not_null}]
      - name: first_invoice_number
        data_type: varchar
        description: The first invoice number.
      - name: last_invoice_number
        data_type: varchar
        description: The last invoice number.
      - name: total_usd
        data_type: decimal(18,2)
        description: The total of the invoices.
        constraints: [{type: not_null}]
      - name: allowed_held
        data_type: boolean
        description: Whether held or rejected usage was left out, with `--allow-held`.
        constraints: [{type: not_null}]
      - name: accepted_adjustments
        data_type: boolean
        description: Whether adjustments over the limit were accepted, with `--accept-adjustments`.
        constraints: [{type: not_null}]
      - name: version
        data_type: varchar
        description: The version of Tollbook that closed it.
        constraints: [{type: not_null}]
      - name: fingerprint
        data_type: varchar
        description: A SHA-256 that covers this close and every earlier one.
        constraints: [{type: not_null}]
