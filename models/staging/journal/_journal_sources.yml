# scripts/update_docs.py writes this file from the definitions of the tables.
sources:
- name: inputs
  description: The workspace's input tables and settings, typed and past the input gate.
  tables:
  - name: ledger_accounts
    description: Your general ledger's accounts, in place of the default ones. List only those that differ.
    columns:
    - {name: role, data_type: varchar, description: What the journal books there.}
    - {name: ledger_account, data_type: varchar, description: 'The account, as your ledger imports it.'}
    - {name: input_file, data_type: varchar, description: The file that the row came from.}
    - {name: input_row, data_type: integer, description: Its row in that file.}
