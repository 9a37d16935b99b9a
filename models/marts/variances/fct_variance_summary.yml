models:
  - name: fct_variance_summary
    description: An account and period of one bill source. The columns from `expected_usd` to `within_tolerance_usd` add up to `billed_usd`.
    data_tests:
      - unique_key: {arguments: {columns: [account_id, period, bill_source]}}
    columns:
      - name: account_id
        data_type: varchar
        description: The account. A bill may name one that is not in `inputs/accounts`.
        constraints: [{type: not_null}]
      - name: period
        data_type: date
        description: The first day of the month.
        constraints: [{type: not_null}]
      - name: bill_source
        data_type: varchar
        description: "`billed` for the files of `billed/`, or `closed` for our own closed invoices."
        constraints: [{type: not_null}]
      - name: is_counted
        data_type: boolean
        description: True for one source in each period, `billed` where there are both. Filter on it before adding up.
        constraints: [{type: not_null}]
      - name: expected_usd
        data_type: decimal(18,2)
        description: What should have been billed, less held charges and taxes.
        constraints: [{type: not_null}]
      - name: not_billed_usd
        data_type: decimal(18,2)
        description: Expected, and not on the bill.
        constraints: [{type: not_null}]
      - name: volume_usd
        data_type: decimal(18,2)
        description: From the total quantity.
        constraints: [{type: not_null}]
      - name: jurisdiction_usd
        data_type: decimal(18,2)
        description: From the interstate and local shares.
        constraints: [{type: not_null}]
      - name: voip_usd
        data_type: decimal(18,2)
        description: From the VoIP share of the rest.
        constraints: [{type: not_null}]
      - name: rate_usd
        data_type: decimal(18,2)
        description: From the rates.
        constraints: [{type: not_null}]
      - name: arithmetic_usd
        data_type: decimal(18,2)
        description: From amounts that are not quantity × rate.
        constraints: [{type: not_null}]
      - name: duplicate_usd
        data_type: decimal(18,2)
        description: From lines billed more than once.
        constraints: [{type: not_null}]
      - name: no_usage_usd
        data_type: decimal(18,2)
        description: Billed, with no calls or service behind it.
        constraints: [{type: not_null}]
      - name: unverified_usd
        data_type: decimal(18,2)
        description: Billed dollars that cannot be judged, mostly because the usage behind them is held.
        constraints: [{type: not_null}]
      - name: within_tolerance_usd
        data_type: decimal(18,2)
        description: Differences too small to report.
        constraints: [{type: not_null}]
      - name: billed_usd
        data_type: decimal(18,2)
        description: What was billed, net of corrections, less taxes and late charges.
        constraints: [{type: not_null}]
      - name: difference_usd
        data_type: decimal(18,2)
        description: Billed less expected.
        constraints: [{type: not_null}]
      - name: overbilled_usd
        data_type: decimal(18,2)
        description: The sum of the causes above zero.
        constraints: [{type: not_null}]
      - name: underbilled_usd
        data_type: decimal(18,2)
        description: The sum of the causes below zero, as a positive figure.
        constraints: [{type: not_null}]
      - name: recoverable_usd
        data_type: decimal(18,2)
        description: The underbilled dollars that may still be back-billed.
        constraints: [{type: not_null}]
      - name: act_by
        data_type: date
        description: The next deadline that has not passed.
      - name: at_risk_usd
        data_type: decimal(18,2)
        description: Underbilled plus overbilled. One does not cancel the other.
        constraints: [{type: not_null}]
