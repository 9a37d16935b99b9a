models:
  - name: stg_factors
    description: Factor reports, each with the date from which it counts.
