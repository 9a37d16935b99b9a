models:
  - name: fct_rejected_records
    description: A record that cannot be read. Its text may hold phone numbers.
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
        description: The column at fault; empty for a broken row.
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
        description: The date on the record, where that much can be read.
      - name: load_order
        data_type: integer
        description: The file's place in the order of loading.
        constraints: [{type: not_null}]
