models:
  - name: int_composite_rates
    description: >
      The composite rate: the sum of a rate's elements, for each jurisdiction.
  - name: int_factors_in_force
    description: The report that sets each factor for an account, period, direction and traffic.
  - name: int_held_usage
    description: Usage in suspense, with what would release it.
  - name: int_office_rate_elements
    description: The elements of each rate that is used, at the end office's miles and meet-point share.
  - name: int_piu_split
    description: The PIU split. Each part is divided into interstate and in-state usage, by call detail and the PIU.
  - name: int_pvu_split
    description: The PVU split. In-state minutes are divided into local, VoIP and intrastate.
  - name: int_rounded_minutes
    description: >
      Minute rounding. Seconds are rounded up to minutes (MOU) once, and allocated to parts that each have one set of
      rates.
  - name: int_usage_by_rate
    description: Each period's seconds and queries, by the rate key in force on their days.
  - name: int_usage_charges
    description: Rated usage. Each quantity of each part at its composite rate, or held.
