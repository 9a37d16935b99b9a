models:
  - name: fct_variances
    description: One cause of a difference, billed less expected after any corrections, the largest first.
    data_tests:
      - unique_key: {arguments: {columns: [comparison_id, cause, element]}}
    columns:
      - name: account_id
        data_type: varchar
        description: The account. A bill may name one that is not in `inputs/accounts`.
        constraints: [{type: not_null}]
      - name: period
        data_type: date
        description: The first day of the month in which the usage dates end.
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
      - name: cause
        data_type: varchar
        description: "`volume`, `jurisdiction`, `voip`, `rate`, `arithmetic`, `duplicate`, `not_billed`, `no_usage` or `unverified`."
        constraints: [{type: not_null}]
      - name: amount_usd
        data_type: decimal(18,2)
        description: "Billed less expected: above zero if too much was billed."
        constraints: [{type: not_null}]
      - name: effect
        data_type: varchar
        description: "`overbilled`, `underbilled` or `unverified`."
        constraints: [{type: not_null}]
      - name: act_by
        data_type: date
        description: The last day to dispute an overcharge or back-bill an undercharge; empty where the tariff sets none.
      - name: is_out_of_time
        data_type: boolean
        description: Whether that day is before the as-of date.
        constraints: [{type: not_null}]
      - name: explanation
        data_type: varchar
        description: The difference in words.
        constraints: [{type: not_null}]
      - name: expected_quantity
        data_type: decimal(18,2)
        description: Our minutes or queries, priced or held.
      - name: billed_quantity
        data_type: decimal(18,2)
        description: The bill's, counted once and without duplicates.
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
        description: The date of `invoice_number`.
      - name: input_file
        data_type: varchar
        description: The file under `billed/` with the line at fault, or else the first of the lines.
      - name: input_row
        data_type: integer
        description: That line's row.
      - name: bill_source
        data_type: varchar
        description: "`billed` for the files of `billed/`, or `closed` for our own closed invoices."
        constraints: [{type: not_null}]
      - name: is_counted
        data_type: boolean
        description: True for one source in each period, `billed` where there are both. Filter on it before adding up.
        constraints: [{type: not_null}]
      - name: cause_order
        data_type: integer
        description: The cause's place in a waterfall from expected to billed.
        constraints: [{type: not_null}]
      - name: comparison_id
        data_type: varchar
        description: The row of `fct_bill_comparisons`. It stays the same while the bill keeps its grain.
        constraints: [{type: not_null}]
      - name: usage_from
        data_type: date
        description: The first day compared. It is the first of the month unless the bill gives other dates.
        constraints: [{type: not_null}]
      - name: usage_thru
        data_type: date
        description: The last day compared.
        constraints: [{type: not_null}]
      - name: element
        data_type: varchar
        description: The tariff's rate element, where one alone is at fault.
      - name: element_name
        data_type: varchar
        description: That element as the bill prints it.
      - name: invoice_number
        data_type: varchar
        description: The invoice that carries the error; empty if nothing was billed.
      - name: section
        data_type: varchar
        description: The tariff sections of the rates.
      - name: calculation
        data_type: varchar
        description: How the amount is worked out.
