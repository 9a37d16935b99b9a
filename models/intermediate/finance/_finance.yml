models:
  - name: int_billing_calendar
    description: One row, with where billing starts, the first open period, and the dates of its invoices.
  - name: int_billed_accounts
    description: Each account that is in the inputs or was ever invoiced, with its bill-to details and terms.
  - name: int_open_items
    description: The closed invoices and opening balances that are in the books on the as-of date.
  - name: int_dispute_credits
    description: Each dispute's credit on a closed invoice, with the invoice that it clears.
    config: {materialized: ephemeral}
  - name: int_likeliest_receipts
    description: The receipt that each new return or refund undoes, where it names none.
    config: {materialized: ephemeral}
  - name: int_payments_matched
    description: Payments, with each return and refund joined to the receipt that it undoes.
    config: {materialized: ephemeral}
  - name: int_charges_compared
    description: What closed periods should cost beside all that was billed for them, by line and rate.
  - name: int_billed_now_held
    description: The closed periods of an account in which something that was billed is now held.
    config: {materialized: ephemeral}
  - name: int_adjustment_lines
    description: The lines that bring closed periods to what they should cost.
    config: {materialized: ephemeral}
  - name: int_overdue_amounts
    description: What was unpaid of an invoice on each day on which a late charge could arise.
    config: {materialized: ephemeral}
  - name: int_late_charge_lines
    description: Late charges that have arisen and are not yet billed, and billed ones that prove wrong.
    config: {materialized: ephemeral}
  - name: int_account_credit_lines
    description: Credits for conceded disputes and for interest on deposits that are not yet on an invoice.
    config: {materialized: ephemeral}
  - name: int_draft_invoices
    description: The face page of each open period's invoice.
    config: {materialized: ephemeral}
  - name: int_closed_bills
    description: Our own closed invoices in the shape of `billed/`, with adjustments under the period corrected.
    config: {materialized: ephemeral}
  - name: int_postings
    description: Each amount that the journal books, with the roles that it debits and credits.
    config: {materialized: ephemeral}
  - name: int_deposit_findings
    description: Deposits and advances that the tariff does not allow, or that lack something.
    config: {materialized: ephemeral}
  - name: int_finance_findings
    description: Adjustments that are not made, disputes, deposits and advances that need a decision.
    config: {materialized: ephemeral}
