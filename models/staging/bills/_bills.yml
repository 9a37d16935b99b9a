models:
  - name: stg_billed_lines
    description: Invoice lines from another billing system.
  - name: stg_bill_total_differences
    description: The subtotals and totals of bills that their own lines do not add up to.
