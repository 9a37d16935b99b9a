models:
  - name: fct_monthly_kpis
    description: A month of revenue assurance. The figures that need a bill are empty for a month with none.
    data_tests:
      - unique_key: {arguments: {columns: [period]}}
    columns:
      - name: period
        data_type: date
        description: The first day of the month.
        constraints: [{type: not_null}]
      - name: bill_source
        data_type: varchar
        description: "Whose bills are measured: `billed` if `billed/` covers the month, else `closed`."
      - name: expected_usd
        data_type: decimal(18,2)
        description: What should have been billed, less held charges and taxes.
        constraints: [{type: not_null}]
      - name: billed_usd
        data_type: decimal(18,2)
        description: What was billed, net of corrections, less taxes and late charges.
      - name: leakage_usd
        data_type: decimal(18,2)
        description: Underbilled dollars, as a positive figure.
      - name: overbilling_usd
        data_type: decimal(18,2)
        description: Overbilled dollars. They are not netted against leakage.
      - name: recoverable_usd
        data_type: decimal(18,2)
        description: The underbilled dollars that may still be back-billed.
      - name: unverified_usd
        data_type: decimal(18,2)
        description: Billed dollars that cannot be judged, mostly because the usage behind them is held.
      - name: leakage_pct
        data_type: decimal(18,2)
        description: Leakage as a percentage of expected revenue.
      - name: overbilling_pct
        data_type: decimal(18,2)
        description: Overbilling as a percentage of expected revenue.
      - name: recoverable_pct
        data_type: decimal(18,2)
        description: The percentage of leakage that may still be back-billed.
      - name: verified_pct
        data_type: decimal(18,2)
        description: The percentage of billed dollars that could be judged.
      - name: records
        data_type: bigint
        description: Records accepted or held.
        constraints: [{type: not_null}]
      - name: records_held
        data_type: bigint
        description: Those held for an unknown end office or carrier.
        constraints: [{type: not_null}]
      - name: records_held_pct
        data_type: decimal(18,2)
        description: Their percentage.
      - name: at_risk_usd
        data_type: decimal(18,2)
        description: Underbilled plus overbilled. One does not cancel the other.
      - name: is_covered
        data_type: boolean
        description: False before the month of the first call, bill or invoice, when only an old circuit's charges are known. The report leaves such months out.
        constraints: [{type: not_null}]
