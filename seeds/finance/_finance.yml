seeds:
  - name: default_ledger_accounts
    description: The ledger account of each role in the journal, unless `inputs/ledger_accounts` gives another.
