models:
  - name: stg_account_carriers
    description: Each carrier code of an account, with the dates on which it is the account's.
  - name: stg_area_codes
    description: The shipped area codes, updated by NANPA's report where the workspace has one.
  - name: stg_end_offices
    description: The company's end offices.
  - name: stg_settings
    description: One row, with every setting of `tollbook.yml` and the as-of date.
  - name: stg_trunks
    description: The carrier and route behind each trunk.
