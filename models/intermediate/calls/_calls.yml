# The only models that grow with the number of calls. They read no rate, factor or account, cover only the
# pending days, and also run on Spark.
models:
  - name: int_calls_rolled_up
    description: >
      Calls of the pending days, added up by day and class, and again by day and file. The store keeps these rows.
  - name: int_calls_timed
    description: >
      Calls with the carrier, direction, route and end office that their trunks give, and with their time and day in
      the end office's time zone.
  - name: int_calls_with_jurisdiction
    description: Calls with their chargeable time and the facts that `classified` needs.
  - name: int_calls_compared
    description: The records that have a repeated hash. `record_note` marks each duplicate of a longer or earlier one.
  - name: int_connections
    description: >
      The records of each connection that has several. The first has the union of their time, and the rest are merged.
  - name: int_paired_events
    description: Start and stop rows. A start that has a stop has the call's duration, and every other row has a note.
  - name: int_repeated_hashes
    description: Hashes of calls and of legs that several records share. Only those records need a costly comparison.
