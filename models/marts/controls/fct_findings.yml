models:
  - name: fct_findings
    description: A finding to investigate. Open findings come first, by severity and then by dollars.
    data_tests:
      - unique_key: {arguments: {columns: [finding_id]}}
    columns:
      - name: finding_id
        data_type: varchar
        description: An id that stays the same from run to run. Put it in `inputs/accepted_findings` to accept the finding.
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
        description: The account, if it concerns just one.
      - name: period
        data_type: date
        description: The first day of the month, if it concerns just one.
      - name: end_office
        data_type: varchar
        description: The end office, if it concerns just one.
      - name: amount_usd
        data_type: decimal(18,2)
        description: The exposure, if it can be estimated. Two findings may cover the same dollars.
      - name: act_by
        data_type: date
        description: The last day to act, where a tariff sets one.
      - name: message
        data_type: varchar
        description: What is wrong, and what to do.
        constraints: [{type: not_null}]
      - name: status
        data_type: varchar
        description: "`open`, or `accepted` in `inputs/accepted_findings`."
        constraints: [{type: not_null}]
      - name: reason
        data_type: varchar
        description: Why it was accepted.
      - name: accepted_by
        data_type: varchar
        description: Who accepted it.
      - name: accepted_on
        data_type: date
        description: When it was accepted.
      - name: rank
        data_type: bigint
        description: Its place in the list, from 1.
        constraints: [{type: not_null}]
