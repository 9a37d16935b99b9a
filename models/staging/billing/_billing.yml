sources:
  - name: inputs
    description: The workspace's input tables, typed and past the input gate. docs/inputs.md describes them.
    tables:
      - name: accounts
      - name: end_offices
      - name: factors
      - name: npa_report
      - name: rates
      - name: settings
      - name: tariff_rules
      - name: tariffs
      - name: trunks

models:
  - name: stg_account_carriers
    description: Each carrier code of an account, with the dates on which it is the account's.
  - name: stg_area_codes
    description: The shipped area codes, updated by NANPA's report where the workspace has one.
  - name: stg_end_offices
    description: The company's end offices.
  - name: stg_factors
    description: Factor reports, each with the date from which it counts.
  - name: stg_rates
    description: Rate elements, shipped and from the workspace.
  - name: stg_settings
    description: One row, with every setting of `tollbook.yml` and the as-of date.
  - name: stg_tariff_rules
    description: Tariff rules, shipped and from the workspace.
  - name: stg_tariffs
    description: Tariffs, shipped and from the workspace.
  - name: stg_trunks
    description: The carrier and route behind each trunk.
