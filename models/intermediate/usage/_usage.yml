models:
  - name: int_stored_usage
    description: The roll-up of every loaded call, from the store or from this run.
    config: {materialized: view}
  - name: int_usage_matched
    description: The roll-up with each row's account and final record state. It counts each call twice.
    config: {materialized: ephemeral}
  - name: int_daily_usage
    description: Calls by day, account, state and class.
  - name: int_load_usage
    description: The same calls by day, account, state and file. Thousands of files make it millions of rows.
    config: {materialized: view}
  - name: int_usage_days
    description: The usage to be billed, by day.
    config: {materialized: ephemeral}
  - name: int_usage_by_rate
    description: Each period's seconds and queries, by the rate key in force on their days.
  - name: int_office_rate_elements
    description: The elements of each rate that is used, at the end office's miles and meet-point share.
  - name: int_usage_parts
    description: Usage divided into parts, with minutes rounded up once and shared out among them.
  - name: int_factor_reports
    description: The factor reports that each account and period may draw on.
    config: {materialized: ephemeral}
  - name: int_factors_in_force
    description: The report that sets each factor for an account, period, direction and traffic.
  - name: int_parts_with_factors
    description: Each part with the factors that apply to it.
    config: {materialized: ephemeral}
