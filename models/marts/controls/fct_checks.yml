models:
  - name: fct_checks
    description: A check of this run. A run that fails one publishes nothing.
    data_tests:
      - unique_key: {arguments: {columns: [stage, subject, check_name]}}
    columns:
      - name: stage
        data_type: varchar
        description: "`input` or `output` (Great Expectations), or `model` (a dbt test)."
      - name: subject
        data_type: varchar
        description: The table that is checked.
      - name: check_name
        data_type: varchar
        description: The check.
      - name: description
        data_type: varchar
        description: The condition checked.
      - name: passed
        data_type: boolean
        description: Whether the check passed.
      - name: rows_checked
        data_type: bigint
        description: The number of rows checked, if known.
      - name: rows_failed
        data_type: bigint
        description: The number of rows that failed.
