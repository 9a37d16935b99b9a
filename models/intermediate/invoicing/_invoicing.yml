models:
  - name: int_adjustment_lines
    description: The lines that bring closed periods to what they should cost.
  - name: int_adjustments
    description: Each closed period that should now cost something else, and whether it is adjusted.
  - name: int_billed_now_held
    description: The closed periods of an account in which something that was billed is now held.
  - name: int_charges_compared
    description: What closed periods should cost beside all that was billed for them, by line and rate.
  - name: int_draft_invoices
    description: The face page of each open period's invoice.
  - name: int_expected_charges
    description: All that each period should cost on today's knowledge, priced or held, one row a line.
  - name: int_invoice_lines
    description: The lines of closed and draft invoices.
