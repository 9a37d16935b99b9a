models:
  - name: fct_record_balance
    description: A loaded CDR file, with its record counts by state.
    data_tests:
      - unique_key: {arguments: {columns: [load_order]}}
    columns:
      - name: file_name
        data_type: varchar
        description: The file's path under `cdrs/`.
        constraints: [{type: not_null}]
      - name: records_read
        data_type: bigint
        description: Records in the file, excluding headers and blank rows. The five states add up to this.
        constraints: [{type: not_null}]
      - name: records_accepted
        data_type: bigint
        description: Calls matched to an account.
        constraints: [{type: not_null}]
      - name: records_duplicate
        data_type: bigint
        description: Duplicates of a longer or earlier record, and later rows of one connection.
        constraints: [{type: not_null}]
      - name: records_not_billable
        data_type: bigint
        description: Records that have no duration or query, use no carrier's trunk, or are not calls.
        constraints: [{type: not_null}]
      - name: records_held
        data_type: bigint
        description: Calls in suspense for an unknown end office or carrier.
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
        description: The order in which the file was loaded.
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
      - name: merged_records
        data_type: bigint
        description: Of the duplicates, those whose time joined an earlier row of the same connection.
        constraints: [{type: not_null}]
      - name: reload_reason
        data_type: varchar
        description: Why a file that an earlier Tollbook loaded is worth loading again with `tollbook run --reload`.
