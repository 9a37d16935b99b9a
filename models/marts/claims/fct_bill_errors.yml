models:
  - name: fct_bill_errors
    description: An error found on a bill in `billed/`, whether or not it has since been corrected.
    data_tests:
      - unique_key: {arguments: {columns: [error_id]}}
    columns:
      - name: error_id
        data_type: varchar
        description: Identifies the error in `fct_claim_lines`.
        constraints: [{type: not_null}]
      - name: account_id
        data_type: varchar
        description: The account. A bill may name one that is not in `inputs/accounts`.
        constraints: [{type: not_null}]
      - name: period
        data_type: date
        description: The first day of the month.
        constraints: [{type: not_null}]
      - name: effect
        data_type: varchar
        description: "`overbilled` or `underbilled`."
        constraints: [{type: not_null}]
      - name: cause
        data_type: varchar
        description: As in `fct_variances`.
        constraints: [{type: not_null}]
      - name: end_office
        data_type: varchar
        description: The end office; empty for a charge other than usage.
      - name: element
        data_type: varchar
        description: The rate element, where the error lies in one.
      - name: invoice_number
        data_type: varchar
        description: The invoice that carries it; empty if nothing was billed.
      - name: found_usd
        data_type: decimal(18,2)
        description: The error as first billed, with no sign. The next four columns add up to it.
        constraints: [{type: not_null}]
      - name: claimed_usd
        data_type: decimal(18,2)
        description: The part that is in a claim.
        constraints: [{type: not_null}]
      - name: corrected_unclaimed_usd
        data_type: decimal(18,2)
        description: The part that later bills corrected with no claim.
        constraints: [{type: not_null}]
      - name: to_claim_usd
        data_type: decimal(18,2)
        description: The part that is neither claimed nor corrected, while there is time.
        constraints: [{type: not_null}]
      - name: out_of_time_usd
        data_type: decimal(18,2)
        description: The same, once `act_by` has passed.
        constraints: [{type: not_null}]
      - name: open_usd
        data_type: decimal(18,2)
        description: What is not corrected yet, claimed or not.
        constraints: [{type: not_null}]
      - name: act_by
        data_type: date
        description: The tariff's last day to raise it.
      - name: corrected_on
        data_type: date
        description: The date of the latest bill that corrects it.
      - name: comparison_id
        data_type: varchar
        description: The row of `fct_bill_comparisons`.
        constraints: [{type: not_null}]
