# scripts/update_docs.py writes this file from the definitions of the tables.
sources:
- name: inputs
  description: The workspace's input tables and settings, typed and past the input gate.
  tables:
  - name: claims
    description: Claims for errors on the bills in `billed/`. `tollbook claim` adds the rows. Enter the answer on the same row.
    columns:
    - {name: claim_id, data_type: varchar, description: 'The claim number, never used again.'}
    - {name: account_id, data_type: varchar, description: The account.}
    - {name: period, data_type: date, description: 'The period of the errors, as in `fct_variances`.'}
    - {name: effect, data_type: varchar, description: Whether too much or too little was billed.}
    - {name: amount, data_type: 'decimal(14, 2)', description: 'The amount claimed, above 0.'}
    - {name: opened_on, data_type: date, description: The date of the claim.}
    - {name: cause, data_type: varchar, description: The one cause that it covers; all if blank.}
    - {name: end_office, data_type: varchar, description: The one end office that it covers; all if blank.}
    - {name: reference, data_type: varchar, description: The other side's number for it.}
    - {name: agreed, data_type: 'decimal(14, 2)', description: The amount that the other side has agreed to.}
    - {name: recovered, data_type: 'decimal(14, 2)', description: 'All that has come back so far, if the bills do not show it all.'}
    - {name: closed_on, data_type: date, description: When it was settled or given up.}
    - {name: note, data_type: varchar, description: Anything that you want to remember.}
    - {name: input_file, data_type: varchar, description: The file that the row came from.}
    - {name: input_row, data_type: integer, description: Its row in that file.}
