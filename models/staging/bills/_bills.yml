models:
  - name: stg_billed_lines
    description: Invoice lines from another billing system.
