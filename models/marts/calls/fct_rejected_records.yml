models:
  - name: fct_rejected_records
    description: An unreadable CDR. Its text may contain phone numbers.
    data_tests:
      - unique_key: {arguments: {columns: [load_order, file_name, line_number]}}
    columns:
      - name: file_name
        data_type: varchar
        description: The file's path under `cdrs/`.
        constraints: [{type: not_null}]
      - name: line_number
        data_type: bigint
        description: Its line in the file, counted from 1.
        constraints: [{type: not_null}]
      - name: column_name
        data_type: varchar
        description: The invalid column; empty if the whole row is malformed.
      - name: reason
        data_type: varchar
        description: What is wrong.
        constraints: [{type: not_null}]
      - name: record_text
        data_type: varchar
        description: The line as it was read.
        constraints: [{type: not_null}]
      - name: written_date
        data_type: date
        description: The date on the record, if readable.
      - name: load_order
        data_type: integer
        description: The order in which the file was loaded.
        constraints: [{type: not_null}]
