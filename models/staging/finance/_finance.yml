sources:
  - name: inputs
    tables:
      - name: disputes
      - name: ledger_accounts
      - name: opening_balances
      - name: payments
  - name: ledger
    description: What the closes froze. docs/ledger.md gives the format.
    tables:
      - name: closes
      - name: closing
        description: The period being closed and its bill date. Empty but for the moment of a close.
      - name: disputes
      - name: factors
      - name: invoice_lines
      - name: invoices
      - name: opening_balances
      - name: payments

models:
  - name: stg_closed_invoices
    description: The invoices as they were issued.
  - name: stg_closed_lines
    description: Their lines.
  - name: stg_closes
    description: The closed periods.
  - name: stg_closing
    description: One row, with the period being closed and its bill date, or with nulls.
  - name: stg_disputes
    description: Disputes, frozen or from the input.
  - name: stg_frozen_factors
    description: Every factor report that each close knew of.
  - name: stg_ledger_accounts
    description: The ledger account of each role in the journal.
  - name: stg_opening_balances
    description: A former system's unpaid invoices, frozen or from the input.
  - name: stg_payments
    description: Payments of every kind, frozen or from the input.
