models:
  - name: fct_rate_elements
    description: A rate element of a composite rate used at an end office.
    data_tests:
      - unique_key: {arguments: {columns: [rate_key, end_office, unit, jurisdiction, element]}}
    columns:
      - name: rate_key
        data_type: bigint
        description: >-
          With end office and unit, joins `fct_usage_parts` to `fct_rate_elements`. It may change between runs.
        constraints: [{type: not_null}]
      - name: end_office
        data_type: varchar
        description: The end office.
        constraints: [{type: not_null}]
      - name: unit
        data_type: varchar
        description: "`minute`, `toll_free_query`, `feature_query` or `lnp_query`."
        constraints: [{type: not_null}]
      - name: jurisdiction
        data_type: varchar
        description: "`interstate`, `intrastate`, `voip` or `local`."
        constraints: [{type: not_null}]
      - name: element
        data_type: varchar
        description: The element's name.
        constraints: [{type: not_null}]
      - name: element_rate
        data_type: decimal(24,14)
        description: Its rate as stated.
        constraints: [{type: not_null}]
      - name: is_per_mile
        data_type: boolean
        description: Whether that rate is per minute and mile.
        constraints: [{type: not_null}]
      - name: miles
        data_type: decimal(7,2)
        description: The miles of a per-mile element.
      - name: billing_pct
        data_type: decimal(5,2)
        description: The meet-point share of a per-mile element.
      - name: added_rate
        data_type: decimal(24,14)
        description: Its contribution to the composite rate; empty if its miles are missing.
      - name: is_contract
        data_type: boolean
        description: Whether it comes from the account's contract.
        constraints: [{type: not_null}]
      - name: is_interstate_rate
        data_type: boolean
        description: Whether the interstate rate is used because the jurisdiction has none of its own.
        constraints: [{type: not_null}]
      - name: effective_from
        data_type: date
        description: The date from which its row applies.
        constraints: [{type: not_null}]
      - name: section
        data_type: varchar
        description: The tariff sections that state the rate.
      - name: input_file
        data_type: varchar
        description: The input file with this row; empty for a built-in row.
      - name: input_row
        data_type: integer
        description: Its row in that file.
