# scripts/update_docs.py writes this file from the definitions of the tables.
sources:
- name: inputs
  description: The workspace's input tables and settings, typed and past the input gate.
  tables:
  - name: accepted_findings
    description: Findings that you have looked into and accept. A row whose finding is gone does no harm.
    columns:
    - {name: finding_id, data_type: varchar, description: As in `fct_findings`.}
    - {name: reason, data_type: varchar, description: Why it needs no action.}
    - {name: accepted_by, data_type: varchar, description: Who decided.}
    - {name: accepted_on, data_type: date, description: When.}
    - {name: expires_on, data_type: date, description: The last day on which it is accepted; for good if blank.}
    - {name: input_file, data_type: varchar, description: The file that the row came from.}
    - {name: input_row, data_type: integer, description: Its row in that file.}
  - name: revenue_sharing
    description: End offices with an access revenue sharing agreement, which tightens the test for access stimulation.
    columns:
    - {name: end_office, data_type: varchar, description: The end office's code (CLLI).}
    - {name: effective_from, data_type: date, description: The agreement's first day.}
    - {name: effective_to, data_type: date, description: Its last day.}
    - {name: input_file, data_type: varchar, description: The file that the row came from.}
    - {name: input_row, data_type: integer, description: Its row in that file.}
- name: quality
  description: The results of this run's checks.
  tables:
  - name: check_results
    description: A row for each check.
    columns:
    - {name: stage, data_type: varchar, description: '`input` or `output` (Great Expectations), or `model` (a dbt test).'}
    - {name: subject, data_type: varchar, description: The table that is checked.}
    - {name: check_name, data_type: varchar, description: The check.}
    - {name: description, data_type: varchar, description: The condition checked.}
    - {name: passed, data_type: boolean, description: Whether the check passed.}
    - {name: rows_checked, data_type: bigint, description: 'The number of rows checked, if known.'}
    - {name: rows_failed, data_type: bigint, description: The number of rows that failed.}
