models:
  - name: stg_ledger_accounts
    description: The ledger account of each role in the journal.
