models:
  - name: fct_bill_comparisons
    description: Billed beside expected, at the finest grain that the bill gives, whether or not they differ. Expected, variance, unverified and within-tolerance dollars add up to billed.
    data_tests:
      - unique_key: {arguments: {columns: [comparison_id]}}
    columns:
      - name: comparison_id
        data_type: varchar
        description: An id that stays the same while the bill keeps its grain.
        constraints: [{type: not_null}]
      - name: bill_source
        data_type: varchar
        description: "`billed` for the files of `billed/`, or `closed` for our own closed invoices."
        constraints: [{type: not_null}]
      - name: is_counted
        data_type: boolean
        description: True for one source in each period, `billed` where there are both. Filter on it before adding up.
        constraints: [{type: not_null}]
      - name: account_id
        data_type: varchar
        description: The account. A bill may name one that is not in `inputs/accounts`.
        constraints: [{type: not_null}]
      - name: period
        data_type: date
        description: The first day of the month.
        constraints: [{type: not_null}]
      - name: end_office
        data_type: varchar
        description: The end office; empty for a charge other than usage.
      - name: direction
        data_type: varchar
        description: "`originating` or `terminating`."
      - name: traffic
        data_type: varchar
        description: "`standard` or `toll_free`; empty where the bill does not give it."
      - name: route
        data_type: varchar
        description: The route; empty where the bill does not give it.
      - name: unit
        data_type: varchar
        description: "`minute`, `toll_free_query`, `feature_query` or `lnp_query`."
      - name: item
        data_type: varchar
        description: The catalogue item, for a charge other than usage.
      - name: service_id
        data_type: varchar
        description: The service, where both sides name it.
      - name: expected_usd
        data_type: decimal(18,2)
        description: What should have been billed, less held charges and taxes.
        constraints: [{type: not_null}]
      - name: variance_usd
        data_type: decimal(18,2)
        description: The sum of its rows of `fct_variances`, `unverified` aside.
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
      - name: tolerance_usd
        data_type: decimal(18,2)
        description: The most that may be left within tolerance here.
        constraints: [{type: not_null}]
      - name: expected_quantity
        data_type: decimal(18,2)
        description: Our minutes or queries, priced or held.
      - name: billed_quantity
        data_type: decimal(18,2)
        description: The bill's, counted once and without duplicates.
      - name: expected_interstate_pct
        data_type: decimal(18,2)
        description: The interstate share of our quantity.
      - name: billed_interstate_pct
        data_type: decimal(18,2)
        description: The interstate share of the bill's.
      - name: expected_piu_pct
        data_type: decimal(18,2)
        description: Our PIU, averaged over the usage that it splits.
      - name: implied_piu_pct
        data_type: decimal(18,2)
        description: The PIU that would give the bill's interstate share. Empty if call detail decides all the usage; outside 0 to 100 if no PIU would.
      - name: expected_pvu_pct
        data_type: decimal(18,2)
        description: Our PVU, averaged over the minutes that are neither interstate nor local.
      - name: implied_pvu_pct
        data_type: decimal(18,2)
        description: The bill's VoIP share of those minutes.
      - name: rate_jurisdiction
        data_type: varchar
        description: "The jurisdiction of the two rates: the one where they differ by most dollars, or else the largest."
      - name: expected_rate
        data_type: decimal(24,14)
        description: Our composite rate, averaged if there are several.
      - name: implied_rate
        data_type: decimal(24,14)
        description: The bill's, with its elements added up.
      - name: invoice_numbers
        data_type: varchar
        description: The invoices that carry the lines.
      - name: bill_date
        data_type: date
        description: The earliest of their dates.
      - name: billed_lines
        data_type: bigint
        description: How many billed lines it has.
        constraints: [{type: not_null}]
      - name: input_file
        data_type: varchar
        description: The file under `billed/` with the first of the lines.
      - name: input_row
        data_type: integer
        description: That line's row.
      - name: usage_from
        data_type: date
        description: The first day compared. It is the first of the month unless the bill gives other dates.
        constraints: [{type: not_null}]
      - name: usage_thru
        data_type: date
        description: The last day compared.
        constraints: [{type: not_null}]
      - name: offset_usd
        data_type: decimal(18,2)
        description: The part of `billed_usd` that comes from lump sums. A lump sum's own row has the opposite.
        constraints: [{type: not_null}]
