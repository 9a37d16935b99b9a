name: tollbook
profile: tollbook
require-dbt-version: [">=1.11.0", "<1.12.0"]

flags:
  send_anonymous_usage_stats: false

models:
  tollbook:
    +materialized: table
    staging:
      # Not ephemeral: dbt takes longer to splice a model into its readers than DuckDB takes to make a view.
      +materialized: view
      +schema: staging
    calls:
      +schema: calls
      +tags: [per_call]
    call_reference:
      +schema: call_reference
    intermediate:
      +schema: intermediate
    marts:
      +contract:
        enforced: true

seeds:
  tollbook:
    +schema: seeds
