models:
  - name: int_expected_charges
    description: All that each period should cost on today's knowledge, priced or held, one row a line.
