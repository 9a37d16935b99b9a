models:
  - name: fct_other_charges
    description: A charge other than usage, priced or held, calculated from the current inputs.
    data_tests:
      - unique_key:
          arguments:
            columns:
              [input_file, input_row, account_id, period, service_period, line_type, jurisdiction, description]
    columns:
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
        description: The period of the invoice that carries it.
        constraints: [{type: not_null}]
      - name: kind
        data_type: varchar
        description: "`recurring`, `one_time`, `credit` or `tax`."
        constraints: [{type: not_null}]
      - name: line_type
        data_type: varchar
        description: "`in_advance`, `first_days`, `unused_days`, `minimum_period`, `installation`, `remaining_term`, `charge`, `outage` or `tax`."
        constraints: [{type: not_null}]
      - name: service_period
        data_type: date
        description: The month of service.
        constraints: [{type: not_null}]
      - name: item
        data_type: varchar
        description: The catalogue item, or the name of the tax.
        constraints: [{type: not_null}]
      - name: service_id
        data_type: varchar
        description: The service concerned.
      - name: jurisdiction
        data_type: varchar
        description: "`intrastate` or `interstate`; for a tax, the one that it is limited to."
      - name: description
        data_type: varchar
        description: The description printed on the invoice.
        constraints: [{type: not_null}]
      - name: first_day
        data_type: date
        description: The first day that it covers.
        constraints: [{type: not_null}]
      - name: last_day
        data_type: date
        description: The last day that it covers.
        constraints: [{type: not_null}]
      - name: quantity
        data_type: decimal(18,2)
        description: Units; for a tax, the dollars taxed.
        constraints: [{type: not_null}]
      - name: miles
        data_type: integer
        description: The service's length in whole miles.
      - name: rate
        data_type: decimal(24,14)
        description: >-
          The unit price (or first-unit price) before proration and the PIU split; empty for a formula. For a tax, its
          rate as a fraction.
      - name: whole_usd
        data_type: decimal(28,9)
        description: The charge for all units before proration and the PIU split; for a tax, the dollars taxed.
      - name: days
        data_type: decimal(18,8)
        description: >-
          Days billed, of a 30-day month. Negative for a credit, discounted for a remaining term, and empty if not
          monthly.
      - name: share_pct
        data_type: decimal(5,2)
        description: The jurisdiction's share of the charge.
      - name: piu_pct
        data_type: decimal(5,2)
        description: The PIU that gives that share.
      - name: piu_source
        data_type: varchar
        description: "`own` (the service's or charge's), `piu_facility`, `piu` or `none`."
      - name: amount_usd
        data_type: decimal(18,2)
        description: The amount; empty if held.
      - name: hold_reason
        data_type: varchar
        description: "`no_price`, `no_miles`, `no_order_details` or `closed_to_new_orders`; empty if priced."
      - name: cure
        data_type: varchar
        description: What to do to release a held line.
      - name: workings
        data_type: varchar
        description: The calculation, and where its PIU came from.
        constraints: [{type: not_null}]
      - name: section
        data_type: varchar
        description: The tariff section.
      - name: input_file
        data_type: varchar
        description: The input file with the service, charge or tax.
        constraints: [{type: not_null}]
      - name: input_row
        data_type: integer
        description: Its row in that file.
        constraints: [{type: not_null}]
