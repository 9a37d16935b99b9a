models:
  - name: stg_closed_invoices
    description: The invoices as they were issued.
  - name: stg_closed_lines
    description: Their lines.
  - name: stg_closes
    description: The closed periods.
  - name: stg_closing
    description: One row, with the period being closed and its bill date, or with nulls.
  - name: stg_frozen_factors
    description: Every factor report that each close knew of.
  - name: stg_opening_balances
    description: A former system's unpaid invoices, frozen or from the input.
