models:
  - name: fct_recovery
    description: All errors and claims of one effect, from found to recovered.
    data_tests:
      - unique_key: {arguments: {columns: [effect]}}
    columns:
      - name: effect
        data_type: varchar
        description: "`overbilled` or `underbilled`."
        constraints: [{type: not_null}]
      - name: found_usd
        data_type: decimal(18,2)
        description: The errors as first billed, with the claimed ones that the bills no longer show.
        constraints: [{type: not_null}]
      - name: corrected_unclaimed_usd
        data_type: decimal(18,2)
        description: Corrected by later bills with no claim.
        constraints: [{type: not_null}]
      - name: to_claim_usd
        data_type: decimal(18,2)
        description: Neither claimed nor corrected, while there is time.
        constraints: [{type: not_null}]
      - name: out_of_time_usd
        data_type: decimal(18,2)
        description: Neither claimed nor corrected, and past the tariff's deadline.
        constraints: [{type: not_null}]
      - name: claimed_usd
        data_type: decimal(18,2)
        description: The amount of the claims.
        constraints: [{type: not_null}]
      - name: recovered_usd
        data_type: decimal(18,2)
        description: What they have recovered.
        constraints: [{type: not_null}]
      - name: open_usd
        data_type: decimal(18,2)
        description: What they still await.
        constraints: [{type: not_null}]
      - name: given_up_usd
        data_type: decimal(18,2)
        description: What closed claims did not recover.
        constraints: [{type: not_null}]
      - name: claims
        data_type: integer
        description: The number of claims.
        constraints: [{type: not_null}]
      - name: days_to_recover
        data_type: integer
        description: The average over the claims that are recovered in full, in whole days.
