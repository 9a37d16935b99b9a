models:
  - name: fct_headline
    description: The whole workspace, in one row, with the figures on top of the report. The columns up to `last_compared_period` are empty until there is a bill to compare.
    data_tests:
      - unique_key: {arguments: {columns: [first_compared_period]}}
    columns:
      - name: expected_usd
        data_type: decimal(18,2)
        description: What should have been billed in the months that have a bill, less held charges and taxes.
      - name: billed_usd
        data_type: decimal(18,2)
        description: What was billed, net of corrections, less taxes and late charges.
      - name: difference_usd
        data_type: decimal(18,2)
        description: Billed less expected.
      - name: underbilled_usd
        data_type: decimal(18,2)
        description: The errors that billed too little, as a positive figure.
      - name: overbilled_usd
        data_type: decimal(18,2)
        description: The errors that billed too much.
      - name: at_risk_usd
        data_type: decimal(18,2)
        description: Underbilled plus overbilled. One does not cancel the other.
      - name: recoverable_usd
        data_type: decimal(18,2)
        description: The underbilled dollars that may still be back-billed.
      - name: unverified_usd
        data_type: decimal(18,2)
        description: Billed dollars that cannot be judged, mostly because the usage behind them is held.
      - name: first_compared_period
        data_type: date
        description: The first month that has a bill.
      - name: last_compared_period
        data_type: date
        description: The last such month.
      - name: first_uncompared_period
        data_type: date
        description: The first month with no bill, of those that `fct_monthly_kpis` marks `is_covered`.
      - name: last_uncompared_period
        data_type: date
        description: The last such month.
      - name: uncompared_usd
        data_type: decimal(18,2)
        description: What should be billed in those months, less held charges and taxes.
      - name: draft_invoices
        data_type: bigint
        description: The invoices not yet closed.
        constraints: [{type: not_null}]
      - name: draft_usd
        data_type: decimal(18,2)
        description: Their total; empty if there are none.
      - name: open_usd
        data_type: decimal(18,2)
        description: What is unpaid on closed invoices and opening balances; empty if there are none.
      - name: past_due_usd
        data_type: decimal(18,2)
        description: The part of it that is past due, disputed or not.
      - name: open_findings
        data_type: bigint
        description: The findings that have not been accepted.
        constraints: [{type: not_null}]
      - name: high_findings
        data_type: bigint
        description: Those of high severity.
        constraints: [{type: not_null}]
      - name: has_holds
        data_type: boolean
        description: Whether any usage or charge is held, and so left out of the amounts.
        constraints: [{type: not_null}]
      - name: records_read
        data_type: bigint
        description: The records in all loaded call files.
        constraints: [{type: not_null}]
      - name: records_readable
        data_type: bigint
        description: Records read, less the rejected ones.
        constraints: [{type: not_null}]
      - name: records_distinct
        data_type: bigint
        description: Readable records, less duplicates.
        constraints: [{type: not_null}]
      - name: records_billable
        data_type: bigint
        description: Distinct records, less those that are not billable.
        constraints: [{type: not_null}]
      - name: records_accepted
        data_type: bigint
        description: Billable records, less the held ones.
        constraints: [{type: not_null}]
      - name: withheld_usd
        data_type: decimal(18,2)
        description: What a payer should withhold; empty for a biller.
      - name: approved_usd
        data_type: decimal(18,2)
        description: What a payer should approve; empty for a biller.
      - name: to_pay_usd
        data_type: decimal(18,2)
        description: The part of that which is not paid.
      - name: first_pay_by
        data_type: date
        description: The earliest due date of a payer's unpaid bills.
      - name: next_dispute_by
        data_type: date
        description: The nearest deadline still ahead for an overcharge that is in no claim.
      - name: claimed_usd
        data_type: decimal(18,2)
        description: The amount of all claims.
      - name: recovered_usd
        data_type: decimal(18,2)
        description: What they have recovered.
