models:
  - name: int_account_credit_lines
    description: Credits for conceded disputes and for interest on deposits that are not yet on an invoice.
  - name: int_dispute_credits
    description: Each dispute's credit on a closed invoice, with the invoice that it clears.
  - name: int_disputes
    description: Each dispute, with its status and credit on the cutoff date.
  - name: int_late_charges
    description: Late charges that have arisen and are not yet billed, and billed ones that prove wrong.
  - name: int_matched_reversals
    description: The receipt that each new return or refund reverses, where it names none.
  - name: int_outside_payments
    description: Payments for another system's invoices, and all of a payer's. They are in none of our books.
  - name: int_overdue_amounts
    description: What was unpaid of an invoice on each day on which a late charge could arise.
  - name: int_payments_applied
    description: Each payment, with the invoice and the month that it is applied to.
  - name: int_payments_entered
    description: Each payment, and whether it belongs outside our books.
  - name: int_payments_matched
    description: Payments, with each return and refund joined to the receipt that it reverses.
