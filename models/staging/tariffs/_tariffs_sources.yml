# scripts/update_docs.py writes this file from the definitions of the tables.
sources:
- name: inputs
  description: The workspace's input tables and settings, typed and past the input gate.
  tables:
  - name: rates
    description: 'Rate elements that add to or replace the shipped ones: federal rates, later filings and contracts.'
    columns:
    - {name: tariff_id, data_type: varchar, description: 'A shipped tariff, or one of `inputs/tariffs`.'}
    - {name: element, data_type: varchar, description: Its name. A shipped element's name replaces that element.}
    - {name: jurisdiction, data_type: varchar, description: The minutes or queries that it prices.}
    - {name: unit, data_type: varchar, description: What it is per.}
    - {name: rate, data_type: 'decimal(12, 8)', description: The price of one unit.}
    - {name: effective_from, data_type: date, description: Its first day.}
    - {name: effective_to, data_type: date, description: Its last day.}
    - {name: direction, data_type: varchar, description: Limits it to one direction.}
    - {name: traffic, data_type: varchar, description: Limits it to one kind of traffic.}
    - {name: route, data_type: varchar, description: Limits it to one route.}
    - {name: zone, data_type: varchar, description: Limits it to the end offices of one zone.}
    - {name: miles, data_type: 'decimal(7, 2)', description: 'For `minute_mile`: miles to use in place of the end office''s.'}
    - {name: account_id, data_type: varchar, description: Makes it a contract for this account.}
    - {name: section, data_type: varchar, description: 'Where it is stated, to be cited on the bill.'}
    - {name: input_file, data_type: varchar, description: The file that the row came from.}
    - {name: input_row, data_type: integer, description: Its row in that file.}
  - name: tariff_rules
    description: The rules of your own tariffs, and changes to those of shipped ones. A row here beats a shipped row.
    columns:
    - {name: tariff_id, data_type: varchar, description: 'A shipped tariff, or one of `inputs/tariffs`.'}
    - {name: rule, data_type: varchar, description: 'One of the [rules](tariffs.md#rules).'}
    - {name: value, data_type: varchar, description: Its value.}
    - {name: direction, data_type: varchar, description: Limits it to one direction.}
    - {name: traffic, data_type: varchar, description: Limits it to one kind of traffic.}
    - {name: account_kind, data_type: varchar, description: Limits it to one kind of account.}
    - {name: effective_from, data_type: date, description: Its first day.}
    - {name: effective_to, data_type: date, description: Its last day.}
    - {name: section, data_type: varchar, description: Where it is stated.}
    - {name: input_file, data_type: varchar, description: The file that the row came from.}
    - {name: input_row, data_type: integer, description: Its row in that file.}
  - name: tariffs
    description: Tariffs of your own. Their rules go in `tariff_rules` and their rates in `rates`.
    columns:
    - {name: tariff_id, data_type: varchar, description: Your id for it.}
    - {name: name, data_type: varchar, description: The carrier and title.}
    - {name: state, data_type: varchar, description: 'Where it is filed, like `OH`.'}
    - {name: status, data_type: varchar, description: Its standing.}
    - {name: effective_from, data_type: date, description: Its first date.}
    - {name: section, data_type: varchar, description: Where that is stated.}
    - {name: rounding_section, data_type: varchar, description: Where it says that minutes are rounded up once a period.}
    - {name: input_file, data_type: varchar, description: The file that the row came from.}
    - {name: input_row, data_type: integer, description: Its row in that file.}
