models:
  - name: stg_estimates
    description: Requests to estimate lost days.
  - name: stg_stored_usage
    description: The roll-up of the days that did not change.
