models:
  - name: dim_tariff_rules
    description: A tariff rule, built in or your own.
    data_tests:
      - unique_key: {arguments: {columns: [tariff_id, rule, direction, traffic, account_kind, effective_from, input_row]}}
    columns:
      - name: tariff_id
        data_type: varchar
        description: The tariff.
        constraints: [{type: not_null}]
      - name: rule
        data_type: varchar
        description: The rule.
        constraints: [{type: not_null}]
      - name: value
        data_type: varchar
        description: Its value.
        constraints: [{type: not_null}]
      - name: direction
        data_type: varchar
        description: Limits the rule to one direction.
      - name: traffic
        data_type: varchar
        description: Limits the rule to one traffic type.
      - name: account_kind
        data_type: varchar
        description: Limits the rule to one kind of account.
      - name: effective_from
        data_type: date
        description: Its first day, if it has one.
      - name: effective_to
        data_type: date
        description: Its last day, if it has one.
      - name: section
        data_type: varchar
        description: The tariff section.
      - name: input_file
        data_type: varchar
        description: The input file with this row; empty for a built-in row.
      - name: input_row
        data_type: integer
        description: Its row in that file.
