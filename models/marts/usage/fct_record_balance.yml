models:
  - name: fct_record_balance
    description: A loaded file, with the state of every record in it.
    data_tests:
      - unique_key: {arguments: {columns: [load_order]}}
    columns:
      - name: file_name
        data_type: varchar
        description: The file's path under `cdrs/`.
        constraints: [{type: not_null}]
      - name: records_read
        data_type: bigint
        description: Records in the file, headers and blank rows aside. The five states add up to this.
        constraints: [{type: not_null}]
      - name: records_accepted
        data_type: bigint
        description: Calls that have an account.
        constraints: [{type: not_null}]
      - name: records_duplicate
        data_type: bigint
        description: Copies of a longer or earlier record.
        constraints: [{type: not_null}]
      - name: records_not_billable
        data_type: bigint
        description: Records with no seconds and no query, on no carrier's trunk, or of a type that is no call.
        constraints: [{type: not_null}]
      - name: records_held
        data_type: bigint
        description: Calls with an unknown end office or carrier.
        constraints: [{type: not_null}]
      - name: records_rejected
        data_type: bigint
        description: Records that cannot be read; see `fct_rejected_records`.
        constraints: [{type: not_null}]
      - name: accepted_seconds
        data_type: decimal(18,3)
        description: The chargeable seconds of the accepted calls.
        constraints: [{type: not_null}]
      - name: load_order
        data_type: integer
        description: The file's place in the order of loading.
        constraints: [{type: not_null}]
      - name: source_name
        data_type: varchar
        description: The `files` pattern of the source that read it, or `default`.
        constraints: [{type: not_null}]
      - name: format
        data_type: varchar
        description: The source's format.
        constraints: [{type: not_null}]
      - name: fingerprint
        data_type: varchar
        description: The SHA-256 of the file's bytes.
        constraints: [{type: not_null}]
