# `tollbook` sets these variables. Without them, dbt works on the workspace that scripts/demo writes.
tollbook:
  target: duckdb
  outputs:
    duckdb:
      type: duckdb
      path: "{{ env_var('TOLLBOOK_WAREHOUSE', 'demo/.tollbook/warehouse/tollbook.duckdb') }}"
      threads: 2
      config_options:
        autoinstall_known_extensions: false
        # Freed memory goes back to the system between models, so the process stays near the limit.
        allocator_flush_threshold: 16MB
        allocator_bulk_deallocation_flush_threshold: 32MB
        memory_limit: "{{ env_var('TOLLBOOK_MEMORY_LIMIT', '1GB') }}"
        temp_directory: "{{ env_var('TOLLBOOK_SPILL_FOLDER', 'demo/.tollbook/warehouse/spill') }}"
    # For the per-call models alone. `tollbook run --engine spark` starts the session that this joins.
    spark:
      type: spark
      method: session
      host: localhost
      schema: default
