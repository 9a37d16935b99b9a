models:
  - name: fct_invoices
    description: An account and period with at least one priced line.
    data_tests:
      - unique_key: {arguments: {columns: [account_id, period]}}
    columns:
      - name: account_id
        data_type: varchar
        description: The account, as in `inputs/accounts`.
        constraints: [{type: not_null}]
      - name: period
        data_type: date
        description: The first day of the month.
        constraints: [{type: not_null}]
      - name: status
        data_type: varchar
        description: "`draft` or `closed`."
        constraints: [{type: not_null}]
      - name: invoice_number
        data_type: varchar
        description: Given at the close.
      - name: bill_date
        data_type: date
        description: The date on the invoice.
      - name: due_date
        data_type: date
        description: The last day to pay.
      - name: total_usd
        data_type: decimal(18,2)
        description: The sum of its lines.
        constraints: [{type: not_null}]
