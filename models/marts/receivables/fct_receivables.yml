models:
  - name: fct_receivables
    description: A closed invoice or an opening balance, as it stands on the as-of date.
    data_tests:
      - unique_key: {arguments: {columns: [invoice_number]}}
    columns:
      - name: invoice_number
        data_type: varchar
        description: The invoice.
        constraints: [{type: not_null}]
      - name: account_id
        data_type: varchar
        description: The account, as in `inputs/accounts`.
        constraints: [{type: not_null}]
      - name: period
        data_type: date
        description: The invoice's period; for an opening balance, the month in which it is booked.
        constraints: [{type: not_null}]
      - name: bill_date
        data_type: date
        description: The date on it.
        constraints: [{type: not_null}]
      - name: due_date
        data_type: date
        description: The last day to pay.
      - name: total_usd
        data_type: decimal(18,2)
        description: Its total.
        constraints: [{type: not_null}]
      - name: open_usd
        data_type: decimal(18,2)
        description: What is unpaid, disputed or not. An account's credit is a negative amount on its newest invoice.
        constraints: [{type: not_null}]
      - name: disputed_usd
        data_type: decimal(18,2)
        description: The amount in open dispute.
        constraints: [{type: not_null}]
      - name: days_past_due
        data_type: integer
        description: Days since the due date, or since the bill date if there is none; 0 if nothing is overdue.
        constraints: [{type: not_null}]
      - name: age_bucket
        data_type: varchar
        description: "`current`, `1-30`, `31-60`, `61-90` or `over 90`."
        constraints: [{type: not_null}]
      - name: is_opening_balance
        data_type: boolean
        description: Whether the invoice came from your previous billing system.
        constraints: [{type: not_null}]
