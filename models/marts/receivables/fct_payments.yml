models:
  - name: fct_payments
    description: A payment of any kind, either frozen by a close or received by the as-of date.
    data_tests:
      - unique_key: {arguments: {columns: [payment_id]}}
    columns:
      - name: payment_id
        data_type: varchar
        description: As in `inputs/payments`.
        constraints: [{type: not_null}]
      - name: account_id
        data_type: varchar
        description: The account, as in `inputs/accounts`.
        constraints: [{type: not_null}]
      - name: received_on
        data_type: date
        description: The day on which the money was received or paid out.
        constraints: [{type: not_null}]
      - name: kind
        data_type: varchar
        description: "`payment`, `advance`, `deposit`, `returned`, `refund`, `write_off` or `deposit_applied`."
        constraints: [{type: not_null}]
      - name: amount_usd
        data_type: decimal(18,2)
        description: The amount, above 0.
        constraints: [{type: not_null}]
      - name: invoice_number
        data_type: varchar
        description: The invoice that the row names.
      - name: undone_payment_id
        data_type: varchar
        description: The receipt that a return or refund reverses.
      - name: receipt_kind
        data_type: varchar
        description: The kind of that receipt; for other rows, their own kind.
        constraints: [{type: not_null}]
      - name: receivable_usd
        data_type: decimal(18,2)
        description: The reduction in the account's balance; negative for a return or refund.
        constraints: [{type: not_null}]
      - name: deposit_usd
        data_type: decimal(18,2)
        description: What it adds to the deposit held.
        constraints: [{type: not_null}]
      - name: applied_to
        data_type: varchar
        description: The invoice that it pays first; if empty, the oldest.
      - name: value_date
        data_type: date
        description: "`received_on`, or for a return the day of the receipt that bounced."
        constraints: [{type: not_null}]
      - name: counts_from
        data_type: date
        description: >-
          The day from which it reduces late charges; empty for a deposit, or for money not yet applied to an invoice.
      - name: period
        data_type: date
        description: The month in which the journal books it.
        constraints: [{type: not_null}]
      - name: applied_period
        data_type: date
        description: >-
          The month in which it is applied to receivables; empty for a deposit, or for money not yet applied to an
          invoice.
      - name: closed_period
        data_type: date
        description: The close that froze it.
      - name: is_outside
        data_type: boolean
        description: Whether it is for another system's invoice, or is a payer's. It is then in no balance or journal.
        constraints: [{type: not_null}]
