models:
  - name: fct_journal_entries
    description: A debit or a credit. The rows of one period, entry, account and reference balance.
    data_tests:
      - unique_key: {arguments: {columns: [period, entry, account_id, reference, role, service_period, jurisdiction]}}
    columns:
      - name: period
        data_type: date
        description: The month in which it is booked.
        constraints: [{type: not_null}]
      - name: entry
        data_type: varchar
        description: "`invoice`, `accrual`, `deferral_earned`, `advance_applied`, `opening_balance`, or a payment's kind."
        constraints: [{type: not_null}]
      - name: account_id
        data_type: varchar
        description: The account, as in `inputs/accounts`.
        constraints: [{type: not_null}]
      - name: reference
        data_type: varchar
        description: The invoice number or payment id; empty for an accrual.
      - name: ledger_account
        data_type: varchar
        description: The general ledger's account. `inputs/ledger_accounts` remaps it.
        constraints: [{type: not_null}]
      - name: debit_usd
        data_type: decimal(18,2)
        description: The debit, or 0.
        constraints: [{type: not_null}]
      - name: credit_usd
        data_type: decimal(18,2)
        description: The credit, or 0.
        constraints: [{type: not_null}]
      - name: role
        data_type: varchar
        description: The ledger account's purpose, such as `receivables` or `usage_revenue`.
        constraints: [{type: not_null}]
      - name: service_period
        data_type: date
        description: The month that a charge is for.
      - name: jurisdiction
        data_type: varchar
        description: The jurisdiction of revenue.
      - name: is_final
        data_type: boolean
        description: Whether the period is closed, so that its amounts will not change.
        constraints: [{type: not_null}]
      - name: net_usd
        data_type: decimal(18,2)
        description: The debit less the credit.
        constraints: [{type: not_null}]
