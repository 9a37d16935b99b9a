models:
  - name: fct_adjustments
    description: >-
      An account and closed period whose charges now differ from what was billed. The row disappears once the
      adjustment is on a closed invoice.
    data_tests:
      - unique_key: {arguments: {columns: [account_id, period]}}
    columns:
      - name: account_id
        data_type: varchar
        description: The account, as in `inputs/accounts`.
        constraints: [{type: not_null}]
      - name: period
        data_type: date
        description: The closed period.
        constraints: [{type: not_null}]
      - name: billed_usd
        data_type: decimal(18,2)
        description: The total billed for the period so far, including earlier adjustments.
        constraints: [{type: not_null}]
      - name: expected_usd
        data_type: decimal(18,2)
        description: The period's charges, rated from the current inputs.
        constraints: [{type: not_null}]
      - name: difference_usd
        data_type: decimal(18,2)
        description: Expected less billed.
        constraints: [{type: not_null}]
      - name: status
        data_type: varchar
        description: "`pending` (on the first open invoice), or why none is made: `usage_held`, `settled` or `time_barred`."
        constraints: [{type: not_null}]
      - name: adjustment_usd
        data_type: decimal(18,2)
        description: "What goes on the first open invoice: the difference, less any part that a dispute has credited."
        constraints: [{type: not_null}]
      - name: back_bill_by
        data_type: date
        description: The last bill date for an undercharge, if the tariff has a limit.
      - name: is_over_limit
        data_type: boolean
        description: Whether the account's increases, or its decreases, total more than `adjustment_limit_usd`.
        constraints: [{type: not_null}]
