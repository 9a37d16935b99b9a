# scripts/update_docs.py writes this file from the definitions of the tables.
sources:
- name: inputs
  description: The workspace's input tables and settings, typed and past the input gate.
  tables:
  - name: factors
    description: 'Factor reports. Add a row for each new report and keep the old ones: each holds until the next.'
    columns:
    - {name: tariff_id, data_type: varchar, description: 'A shipped tariff, or one of `inputs/tariffs`.'}
    - {name: account_id, data_type: varchar, description: Who reported it; blank for the company's own.}
    - {name: factor, data_type: varchar, description: Which factor.}
    - {name: percent, data_type: 'decimal(7, 2)', description: From 0 to 100. PIU and PLU are whole numbers.}
    - {name: received_on, data_type: date, description: When it came. It counts for that whole month.}
    - {name: direction, data_type: varchar, description: Limits it to one direction.}
    - {name: traffic, data_type: varchar, description: Limits it to one kind of traffic.}
    - {name: effective_from, data_type: date, description: 'Counts in place of `received_on`, and may reach back.'}
    - {name: input_file, data_type: varchar, description: The file that the row came from.}
    - {name: input_row, data_type: integer, description: Its row in that file.}
