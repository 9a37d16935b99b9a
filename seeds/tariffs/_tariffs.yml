seeds:
  - name: tariffs
    description: The shipped tariffs. `inputs/tariffs` adds to them.
    config:
      column_types: {effective_from: date, section: varchar, rounding_section: varchar}
  - name: rule_definitions
    description: The rules that a tariff may set, with the value that holds where it is silent.
    config:
      column_types: {default_value: varchar}
  - name: tariff_rules
    description: Each shipped tariff's rules, with their sections. `inputs/tariff_rules` overrides them.
    config:
      column_types: {value: varchar, effective_from: date, effective_to: date, section: varchar}
  - name: tariff_rates
    description: Each shipped tariff's usage rate elements, with their sections. `inputs/rates` adds to them.
    config:
      column_types:
        rate: decimal(12,8)
        effective_from: date
        effective_to: date
        zone: varchar
        miles: decimal(7,2)
        section: varchar
