models:
  - name: int_billed_accounts
    description: Each account that is in the inputs or was ever invoiced, with its bill-to details and terms.
  - name: int_billing_calendar
    description: One row, with where billing starts, the first open period, and the dates of its invoices.
  - name: int_open_items
    description: The closed invoices and opening balances that are in the books on the as-of date.
