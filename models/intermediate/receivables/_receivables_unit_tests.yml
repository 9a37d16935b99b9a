unit_tests:
  - name: a_late_charge_is_on_what_is_unpaid_and_undisputed_and_never_compounds
    description: >
      At 1.5%: $400 unpaid draws $6. $300 of $1,000 in open dispute leaves $10.50. The $15 late charge within $1,015
      draws nothing. A charge that is billed already is not made again, and is reversed once the money proves paid.
    model: int_late_charges
    given:
      - input: ref('int_overdue_amounts')
        format: csv
        rows: |
          invoice_number,account_id,arose_on,late_charge_pct,owed_usd,unpaid_usd,credited_usd,late_charges_usd
          PART-PAID,A,2024-07-01,1.5,1000,400,0,0
          DISPUTED,A,2024-07-01,1.5,1000,1000,0,0
          HAS-CHARGE,A,2024-07-01,1.5,1015,1015,0,15
          BILLED,A,2024-07-01,1.5,1000,1000,0,0
          WAS-PAID,A,2024-07-01,1.5,1000,0,0,0
      - input: ref('int_disputes')
        rows: [{invoice_number: DISPUTED, status: open, amount_usd: 300, credited_usd: 0}]
      - input: ref('stg_closed_lines')
        format: csv
        rows: |
          kind,period,related_invoice,arose_on,rate,quantity,amount_usd
          late_charge,2024-07-01,BILLED,2024-07-01,0.015,1000,15
          late_charge,2024-07-01,WAS-PAID,2024-07-01,0.015,1000,15
      - input: ref('stg_settings')
        rows: [{late_charge_max_pct: null}]
      - input: ref('int_billed_accounts')
        rows: [{account_id: A}]
    expect:
      format: csv
      rows: |
        related_invoice,amount_usd
        PART-PAID,6.00
        DISPUTED,10.50
        HAS-CHARGE,15.00
        WAS-PAID,-15.00

  - name: the_legal_maximum_lowers_a_late_charge
    model: int_late_charges
    given:
      - input: ref('int_overdue_amounts')
        format: csv
        rows: |
          invoice_number,account_id,arose_on,late_charge_pct,owed_usd,unpaid_usd,credited_usd,late_charges_usd
          UNPAID,A,2024-07-01,1.5,1000.50,1000.50,0,0
      - input: ref('int_disputes')
        rows: []
      - input: ref('stg_closed_lines')
        rows: []
      - input: ref('stg_settings')
        rows: [{late_charge_max_pct: 1}]
      - input: ref('int_billed_accounts')
        rows: [{account_id: A}]
    expect:
      rows: [{related_invoice: UNPAID, amount_usd: 10.01}]
