models:
  - name: stg_claims
    description: Claims for errors on outside bills, as entered.
