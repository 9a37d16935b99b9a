models:
  - name: fct_account_months
    description: An account and month, from the month of the first call, bill or invoice. Each bill counts once, so the amounts add up with no filter.
    data_tests:
      - unique_key: {arguments: {columns: [account_id, period]}}
    columns:
      - name: account_id
        data_type: varchar
        description: The account. A bill may name one that is not in `inputs/accounts`.
        constraints: [{type: not_null}]
      - name: period
        data_type: date
        description: The first day of the month.
        constraints: [{type: not_null}]
      - name: minutes
        data_type: decimal(18,2)
        description: Billable minutes, priced or held.
      - name: bill_source
        data_type: varchar
        description: "The bill that counts: `billed` or `closed`. If there is none, this and the columns from `expected_usd` to `at_risk_usd` are empty."
      - name: uncompared_usd
        data_type: decimal(18,2)
        description: What should be billed, less held charges and taxes, if there is no bill to compare it with.
      - name: expected_usd
        data_type: decimal(18,2)
        description: The same, if there is a bill.
      - name: billed_usd
        data_type: decimal(18,2)
        description: What was billed, net of corrections, less taxes and late charges.
      - name: underbilled_usd
        data_type: decimal(18,2)
        description: The errors that billed too little, as a positive figure.
      - name: overbilled_usd
        data_type: decimal(18,2)
        description: The errors that billed too much.
      - name: at_risk_usd
        data_type: decimal(18,2)
        description: Underbilled plus overbilled. One does not cancel the other.
      - name: invoice_status
        data_type: varchar
        description: "`draft` or `closed`, if we have an invoice for the month."
      - name: invoice_number
        data_type: varchar
        description: The number of our invoice, once it is closed.
      - name: invoiced_usd
        data_type: decimal(18,2)
        description: The total of our invoice, with taxes, adjustments and late charges.
