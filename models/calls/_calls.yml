# The only models that grow with the number of calls. They read no rate, factor or account, cover only the
# pending days, and also run on Spark.
models:
  - name: int_calls_routed
    description: Calls with the carrier, direction, route and end office that their trunks give, and their chargeable time.
    config: {materialized: view}
  - name: int_calls_timed
    description: Calls with their time and day in the end office's time zone.
    config: {materialized: view}
  - name: int_call_suspects
    description: Hashes that several calls share. Only those calls need the costly comparison for copies.
  - name: int_call_duplicates
    description: Each record that is a copy of a longer or earlier one.
  - name: int_calls_placed
    description: Calls with the facts that `classified` needs, such as whether each end is in the state.
    config: {materialized: view}
  - name: int_calls_rolled_up
    description: Calls of the pending days, added up by day and class, and again by day and file. The store keeps these rows.
