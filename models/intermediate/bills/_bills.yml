models:
  - name: int_billed_lines
    description: >
      A line of a bill in billed/, with its element and unit as the tariff has them. `line_id` is its key: a row with
      columns for each element gives several lines with one `input_row`.
  - name: int_outside_invoices
    description: An invoice in billed/, with its total and deadlines, and whether our own ledger has it too.
