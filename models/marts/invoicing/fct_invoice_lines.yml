models:
  - name: fct_invoice_lines
    description: A priced line of a draft or closed invoice.
    data_tests:
      - unique_key: {arguments: {columns: [account_id, period, line_number]}}
    columns:
      - name: account_id
        data_type: varchar
        description: The account, as in `inputs/accounts`.
        constraints: [{type: not_null}]
      - name: period
        data_type: date
        description: The invoice's period.
        constraints: [{type: not_null}]
      - name: line_number
        data_type: bigint
        description: The line's position on the invoice.
        constraints: [{type: not_null}]
      - name: kind
        data_type: varchar
        description: "`usage`, `recurring`, `one_time`, `credit`, `adjustment`, `late_charge` or `tax`."
        constraints: [{type: not_null}]
      - name: service_period
        data_type: date
        description: The month that the line is for. For a late charge or a dispute credit, the period of the invoice concerned.
        constraints: [{type: not_null}]
      - name: description
        data_type: varchar
        description: The description printed on the invoice.
        constraints: [{type: not_null}]
      - name: end_office
        data_type: varchar
        description: The end office.
      - name: direction
        data_type: varchar
        description: "`originating` or `terminating`."
      - name: traffic
        data_type: varchar
        description: "`standard` or `toll_free`."
      - name: route
        data_type: varchar
        description: "`direct`, `common`, `tandem` or `transit`."
      - name: jurisdiction
        data_type: varchar
        description: "`interstate`, `intrastate`, `voip` or `local`."
      - name: unit
        data_type: varchar
        description: "`minute`, `toll_free_query`, `feature_query` or `lnp_query`."
      - name: item
        data_type: varchar
        description: The catalogue item of a line that is not usage.
      - name: service_id
        data_type: varchar
        description: The service that the line is for.
      - name: quantity
        data_type: decimal(18,2)
        description: Minutes, queries or units; for a late charge, the dollars unpaid; for an adjustment, the change.
      - name: rate
        data_type: decimal(24,14)
        description: The composite rate, in dollars per unit.
      - name: amount_usd
        data_type: decimal(18,2)
        description: The amount.
        constraints: [{type: not_null}]
      - name: piu_pct
        data_type: decimal(5,2)
        description: The PIU, which splits usage of unknown jurisdiction.
      - name: pvu_pct
        data_type: decimal(9,6)
        description: The combined PVU; 0 where it does not apply.
      - name: section
        data_type: varchar
        description: The tariff sections that state the rate.
      - name: invoice_number
        data_type: varchar
        description: The closed invoice; empty on a draft.
      - name: charge_type
        data_type: varchar
        description: >-
          Same as `kind`, except that an adjustment has the kind that it corrects. Also `dispute_credit`,
          `dispute_offset` or `deposit_interest`.
        constraints: [{type: not_null}]
      - name: corrects_period
        data_type: date
        description: The period of the invoice that an adjustment corrects.
      - name: related_invoice
        data_type: varchar
        description: The overdue or disputed invoice.
      - name: dispute_id
        data_type: varchar
        description: The dispute that it credits.
      - name: arose_on
        data_type: date
        description: For a late charge, the day at the end of which the amount was still unpaid.
