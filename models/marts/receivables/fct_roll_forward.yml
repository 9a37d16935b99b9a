models:
  - name: fct_roll_forward
    description: "An account's receivables in a month: opening + billed − paid − credited = closing."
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
      - name: opening_usd
        data_type: decimal(18,2)
        description: The previous month's closing balance.
        constraints: [{type: not_null}]
      - name: billed_usd
        data_type: decimal(18,2)
        description: The period's closed invoice before the credits in `credited_usd`, plus any opening balances.
        constraints: [{type: not_null}]
      - name: paid_usd
        data_type: decimal(18,2)
        description: Payments, and advances and deposits applied, less returns and refunds.
        constraints: [{type: not_null}]
      - name: credited_usd
        data_type: decimal(18,2)
        description: Dispute credits, interest on deposits and write-offs.
        constraints: [{type: not_null}]
      - name: closing_usd
        data_type: decimal(18,2)
        description: What the account owes at the month's end.
        constraints: [{type: not_null}]
      - name: deposit_held_usd
        data_type: decimal(18,2)
        description: The deposit held at month end, which is not in the balance.
        constraints: [{type: not_null}]
      - name: advance_held_usd
        data_type: decimal(18,2)
        description: Money received but not yet applied to an invoice, which is not in the balance.
        constraints: [{type: not_null}]
