models:
  - name: fct_account_totals
    description: An account, over all months. The columns from `expected_usd` to `at_risk_usd` are empty for an account with no bill to compare.
    data_tests:
      - unique_key: {arguments: {columns: [account_id]}}
    columns:
      - name: account_id
        data_type: varchar
        description: The account. A bill may name one that is not in `inputs/accounts`.
        constraints: [{type: not_null}]
      - name: name
        data_type: varchar
        description: Its name in `inputs/accounts`, or else on its newest invoice.
      - name: tariff_id
        data_type: varchar
        description: Its tariff in `inputs/accounts`.
      - name: expected_usd
        data_type: decimal(18,2)
        description: What should have been billed in the months that have a bill, less held charges and taxes.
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
      - name: draft_usd
        data_type: decimal(18,2)
        description: The total of the invoices not yet closed; empty if there are none.
      - name: open_usd
        data_type: decimal(18,2)
        description: What is unpaid on closed invoices and opening balances; empty if there are none.
      - name: open_findings
        data_type: bigint
        description: Its findings that have not been accepted.
        constraints: [{type: not_null}]
