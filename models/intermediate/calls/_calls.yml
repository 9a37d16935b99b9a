# The only models that grow with the number of calls. They read no rate, factor or account, cover only the
# pending days, and also run on Spark.
models:
  - name: int_calls_rolled_up
    description: >
      Calls of the pending days, added up by day and class, and again by day and file. The store keeps these rows.
  - name: int_calls_routed
    description: >
      Calls with the carrier, direction, route and end office that their trunks give, and their chargeable time.
  - name: int_calls_timed
    description: Calls with their time and day in the end office's time zone.
  - name: int_calls_with_jurisdiction
    description: Calls with the facts that `classified` needs, such as whether each end is in the state.
  - name: int_duplicate_calls
    description: Each record that duplicates a longer or earlier one.
  - name: int_duplicate_candidates
    description: Hashes that several calls share. Only those calls need the costly comparison for duplicates.
