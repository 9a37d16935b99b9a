models:
  - name: int_effective_periods
    description: >
      The spans of days in which no rate or rule changes, for each tariff and each contract under it. `contract_id` is
      the contract's account, or empty for the tariff's own rates.
  - name: int_rate_elements
    description: The rate row that wins for each rate key, unit, jurisdiction and element.
    data_tests:
      - unique_key: {arguments: {columns: [rate_key, billed_unit, jurisdiction, element]}}
  - name: int_rate_keys
    description: >
      Each combination of effective period, zone, direction, traffic and route that can have a rate of its own.
  - name: int_tariff_terms
    description: The undated rules of each tariff, for each kind of account, one column a rule.
  - name: int_traffic_rules
    description: The rules in force for each effective period, direction and traffic.
