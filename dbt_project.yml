name: tollbook
profile: tollbook
require-dbt-version: [">=1.11.0", "<1.12.0"]

flags:
  send_anonymous_usage_stats: false

# No model is ephemeral: dbt takes longer to write one into its readers than DuckDB takes to build it.
models:
  tollbook:
    +materialized: table
    staging:
      +materialized: view
      +schema: staging
    intermediate:
      +schema: intermediate
      calls:
        +schema: calls
    marts:
      +contract:
        enforced: true

seeds:
  tollbook:
    +schema: seeds
