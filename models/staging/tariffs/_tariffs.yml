models:
  - name: stg_rates
    description: Rate elements, shipped and from the workspace.
  - name: stg_tariff_rules
    description: Tariff rules, shipped and from the workspace.
  - name: stg_tariffs
    description: Tariffs, shipped and from the workspace.
