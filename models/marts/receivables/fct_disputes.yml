models:
  - name: fct_disputes
    description: A dispute, as it stands on the as-of date.
    data_tests:
      - unique_key: {arguments: {columns: [dispute_id]}}
    columns:
      - name: dispute_id
        data_type: varchar
        description: As in `inputs/disputes`.
        constraints: [{type: not_null}]
      - name: invoice_number
        data_type: varchar
        description: The invoice in dispute.
        constraints: [{type: not_null}]
      - name: account_id
        data_type: varchar
        description: The account, as in `inputs/accounts`.
        constraints: [{type: not_null}]
      - name: period
        data_type: date
        description: That invoice's period.
        constraints: [{type: not_null}]
      - name: amount_usd
        data_type: decimal(18,2)
        description: The amount claimed.
        constraints: [{type: not_null}]
      - name: opened_on
        data_type: date
        description: When the notice came.
        constraints: [{type: not_null}]
      - name: dispute_by
        data_type: date
        description: The last day to open a dispute, if the tariff sets one.
      - name: is_late
        data_type: boolean
        description: Whether it was opened after that day.
        constraints: [{type: not_null}]
      - name: status
        data_type: varchar
        description: "`open`, `conceded` (resolved for the customer) or `denied` (for the company)."
        constraints: [{type: not_null}]
      - name: resolved_on
        data_type: date
        description: When it was decided.
      - name: credited_usd
        data_type: decimal(18,2)
        description: The part conceded.
        constraints: [{type: not_null}]
      - name: credited_period
        data_type: date
        description: The period of the closed invoice that carries the credit.
      - name: pay_by
        data_type: date
        description: The last day to pay what was not conceded, where the tariff sets one.
      - name: is_opening_balance
        data_type: boolean
        description: Whether the invoice came from your previous billing system.
        constraints: [{type: not_null}]
      - name: is_outside
        data_type: boolean
        description: Whether the invoice is another system's, in `billed/`. Tollbook then issues no credit for it.
        constraints: [{type: not_null}]
