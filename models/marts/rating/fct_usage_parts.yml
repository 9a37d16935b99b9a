models:
  - name: fct_usage_parts
    description: >-
      A usage allocation, which is a month's usage with one traffic type, route and set of rates. It shows each step
      from seconds to billed MOU.
    data_tests:
      - unique_key: {arguments: {columns: [part_id]}}
    columns:
      - name: part_id
        data_type: bigint
        description: The id of the usage allocation in `fct_usage_parts`. It may change between runs.
        constraints: [{type: not_null}]
      - name: account_id
        data_type: varchar
        description: The account, as in `inputs/accounts`.
        constraints: [{type: not_null}]
      - name: tariff_id
        data_type: varchar
        description: The tariff.
        constraints: [{type: not_null}]
      - name: period
        data_type: date
        description: The first day of the month.
        constraints: [{type: not_null}]
      - name: end_office
        data_type: varchar
        description: The end office.
        constraints: [{type: not_null}]
      - name: direction
        data_type: varchar
        description: "`originating` or `terminating`."
        constraints: [{type: not_null}]
      - name: unit
        data_type: varchar
        description: "`minute`, `toll_free_query`, `feature_query` or `lnp_query`."
        constraints: [{type: not_null}]
      - name: part_number
        data_type: bigint
        description: The allocation's position within its account, period, end office, direction and unit.
        constraints: [{type: not_null}]
      - name: traffic
        data_type: varchar
        description: "`standard` or `toll_free`."
        constraints: [{type: not_null}]
      - name: route
        data_type: varchar
        description: "`direct`, `common`, `tandem` or `transit`."
        constraints: [{type: not_null}]
      - name: first_day
        data_type: date
        description: The first day of this usage.
        constraints: [{type: not_null}]
      - name: last_day
        data_type: date
        description: The last day of this usage.
        constraints: [{type: not_null}]
      - name: rate_key
        data_type: bigint
        description: >-
          With end office and unit, joins `fct_usage_parts` to `fct_rate_elements`. It may change between runs.
        constraints: [{type: not_null}]
      - name: office_measured
        data_type: decimal(18,3)
        description: Total seconds or queries of that account, period, end office, direction and unit.
        constraints: [{type: not_null}]
      - name: office_minutes
        data_type: bigint
        description: Those seconds rounded up to whole minutes.
      - name: measured
        data_type: decimal(18,3)
        description: The allocation's seconds or queries.
        constraints: [{type: not_null}]
      - name: measured_interstate
        data_type: decimal(18,3)
        description: Seconds or queries that the CDRs show to be interstate.
        constraints: [{type: not_null}]
      - name: measured_unknown
        data_type: decimal(18,3)
        description: Seconds or queries of unknown jurisdiction.
        constraints: [{type: not_null}]
      - name: quantity
        data_type: decimal(18,2)
        description: The allocation's share of the minutes, or its queries.
        constraints: [{type: not_null}]
      - name: piu_pct
        data_type: decimal(5,2)
        description: The PIU, which splits usage of unknown jurisdiction.
      - name: piu_source
        data_type: varchar
        description: "`reported`, `first_report` (applied to an earlier month), `tariff_default` or `none`."
        constraints: [{type: not_null}]
      - name: plu_pct
        data_type: decimal(5,2)
        description: The PLU, where one applies.
      - name: inter_mta_pct
        data_type: decimal(5,2)
        description: The interMTA share of a wireless account.
      - name: takes_pvu
        data_type: boolean
        description: Whether the PVU applies to this usage and account.
        constraints: [{type: not_null}]
      - name: pvu_customer_pct
        data_type: decimal(5,2)
        description: The account's PVU factor, if reported.
      - name: pvu_company_pct
        data_type: decimal(5,2)
        description: The company's PVU factor, if reported.
      - name: pvu_pct
        data_type: decimal(9,6)
        description: The combined PVU; 0 where it does not apply.
        constraints: [{type: not_null}]
      - name: unknown_quantity
        data_type: decimal(18,2)
        description: The quantity held because there is no PIU.
        constraints: [{type: not_null}]
      - name: interstate_quantity
        data_type: decimal(18,2)
        description: The interstate quantity.
        constraints: [{type: not_null}]
      - name: local_quantity
        data_type: decimal(18,2)
        description: The local quantity.
        constraints: [{type: not_null}]
      - name: voip_quantity
        data_type: decimal(18,2)
        description: The VoIP quantity.
        constraints: [{type: not_null}]
      - name: intrastate_quantity
        data_type: decimal(18,2)
        description: The intrastate quantity.
        constraints: [{type: not_null}]
      - name: interstate_rate
        data_type: decimal(24,14)
        description: The interstate composite rate, if there is one.
      - name: local_rate
        data_type: decimal(24,14)
        description: The local composite rate, if there is one.
      - name: voip_rate
        data_type: decimal(24,14)
        description: The VoIP composite rate, if there is one.
      - name: intrastate_rate
        data_type: decimal(24,14)
        description: The intrastate composite rate, if there is one.
      - name: is_estimated
        data_type: boolean
        description: Whether it is an estimate for days whose recordings were lost.
        constraints: [{type: not_null}]
