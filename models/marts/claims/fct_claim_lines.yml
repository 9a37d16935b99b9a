models:
  - name: fct_claim_lines
    description: The part of an error that a claim holds, with the evidence for its letter.
    data_tests:
      - unique_key: {arguments: {columns: [claim_id, error_id]}}
    columns:
      - name: claim_id
        data_type: varchar
        description: The claim number.
        constraints: [{type: not_null}]
      - name: error_id
        data_type: varchar
        description: The row of `fct_bill_errors`.
        constraints: [{type: not_null}]
      - name: account_id
        data_type: varchar
        description: The account, as in `inputs/accounts`.
        constraints: [{type: not_null}]
      - name: period
        data_type: date
        description: The first day of the month.
        constraints: [{type: not_null}]
      - name: invoice_number
        data_type: varchar
        description: The invoice that carries the error; empty if nothing was billed.
      - name: bill_date
        data_type: date
        description: That invoice's date.
      - name: invoice_total_usd
        data_type: decimal(18,2)
        description: Its total.
      - name: usage_from
        data_type: date
        description: The first day billed. Once the error is corrected, the first day of its period.
        constraints: [{type: not_null}]
      - name: usage_thru
        data_type: date
        description: The last such day.
        constraints: [{type: not_null}]
      - name: end_office
        data_type: varchar
        description: The end office; empty for a charge other than usage.
      - name: service_id
        data_type: varchar
        description: The circuit.
      - name: element_name
        data_type: varchar
        description: The rate element as the bill names it, or the catalogue item's title.
      - name: cause
        data_type: varchar
        description: As in `fct_variances`.
        constraints: [{type: not_null}]
      - name: claimed_usd
        data_type: decimal(18,2)
        description: The dollars of the error that are in this claim.
        constraints: [{type: not_null}]
      - name: withheld_usd
        data_type: decimal(18,2)
        description: "The part of them that a payer holds back: still overbilled, and neither settled nor paid."
        constraints: [{type: not_null}]
      - name: corrected_usd
        data_type: decimal(18,2)
        description: The part of them that later bills have corrected.
        constraints: [{type: not_null}]
      - name: error_usd
        data_type: decimal(18,2)
        description: All that is left of the error, in this claim or not.
        constraints: [{type: not_null}]
      - name: explanation
        data_type: varchar
        description: The error in words; empty once it is corrected.
      - name: section
        data_type: varchar
        description: The tariff section.
      - name: calculation
        data_type: varchar
        description: The arithmetic behind the error.
      - name: act_by
        data_type: date
        description: The tariff's last day to raise it.
