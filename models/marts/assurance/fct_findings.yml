models:
  - name: fct_findings
    description: Something to act on.
    data_tests:
      - unique_key: {arguments: {columns: [finding_id]}}
    columns:
      - name: finding_id
        data_type: varchar
        description: An id that stays the same from run to run.
        constraints: [{type: not_null}]
      - name: rule
        data_type: varchar
        description: The control that raised it.
        constraints: [{type: not_null}]
      - name: severity
        data_type: varchar
        description: "`high`, `medium` or `low`."
        constraints: [{type: not_null}]
      - name: account_id
        data_type: varchar
        description: The account, as in `inputs/accounts`.
      - name: period
        data_type: date
        description: The first day of the month.
      - name: end_office
        data_type: varchar
        description: The end office.
      - name: amount_usd
        data_type: decimal(18,2)
        description: The dollars at stake, where they can be estimated.
      - name: act_by
        data_type: date
        description: The last day to act, where a tariff sets one.
      - name: message
        data_type: varchar
        description: What is wrong, and what to do.
        constraints: [{type: not_null}]
