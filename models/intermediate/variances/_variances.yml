models:
  - name: int_bill_comparisons
    description: Billed beside expected, with the factors and rate that the bill implies.
  - name: int_bill_lines
    description: The lines of outside bills and of our closed invoices, each with its quantity × rate.
  - name: int_billed_by_jurisdiction
    description: Billed usage less duplicates, with minutes counted once however many elements repeat them.
  - name: int_billed_quantities
    description: Billed lines, with no quantity on those that correct only a price.
  - name: int_closed_bills
    description: Our own closed invoices in the shape of `billed/`, with adjustments under the period corrected.
  - name: int_compared_elements
    description: The tariff's rate elements for each comparison, with the range of rates that its routes and days allow.
  - name: int_compared_groups
    description: Each comparison, with its totals and tolerances.
  - name: int_compared_parts
    description: The usage parts behind each comparison.
  - name: int_corrected_causes
    description: The causes left after later lines, which never leave more at risk unless they overshoot.
  - name: int_duplicate_bill_lines
    description: The surplus copies of each billed line that is repeated.
  - name: int_element_gaps
    description: What each rate element was billed at, less what the tariff allows for its quantity.
  - name: int_facility_steps
    description: The difference on each service or item, with its cause, before tolerances.
  - name: int_factors_without_calls
    description: The PIU and PVU that a bill shows, judged where no call is loaded.
  - name: int_held_by_carrier
    description: The held usage at each comparison's end office, by carrier code, and whether that may be the bill's.
  - name: int_implied_factors
    description: The PIU, PVU and rate that each comparison's bill implies, beside ours.
  - name: int_jurisdictions_compared
    description: Expected and billed usage side by side, one row for each jurisdiction of a comparison.
  - name: int_later_invoices
    description: The invoices that correct each comparison's first bill.
  - name: int_lines_keyed
    description: Billed lines and the expected lines of their windows, grouped at the finest grain that the bill gives.
  - name: int_lines_to_compare
    description: Those lines, with later invoices marked, and a second comparison of each corrected bill as first billed.
  - name: int_lump_sum_offsets
    description: Lump sums and corrections that span several bills, set against the errors.
  - name: int_missing_usage_days
    description: The run of days whose calls match a bill's shortfall in minutes.
  - name: int_rate_evidence
    description: A wrong rate or mileage as the bill and the tariff print them, with the line at fault.
  - name: int_usage_steps
    description: The steps from expected to billed usage, before tolerances.
  - name: int_usage_totals_compared
    description: The sums from which a usage comparison's steps are worked, and the held usage that may be behind it.
  - name: int_variance_balances
    description: Each error as first found and as it stands, with its invoice and deadline.
  - name: int_variance_causes
    description: The causes above tolerance, in cents that add up to their comparison's difference.
  - name: int_variance_history
    description: Every error found on an outside bill, corrected or not.
  - name: int_variances
    description: Each cause of a difference that still stands, with its explanation and calculation.
