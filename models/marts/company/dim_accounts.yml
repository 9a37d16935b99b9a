models:
  - name: dim_accounts
    description: An account, which is a carrier billed under one tariff.
    data_tests:
      - unique_key: {arguments: {columns: [account_id]}}
    columns:
      - name: account_id
        data_type: varchar
        description: The account, as in `inputs/accounts`.
        constraints: [{type: not_null}]
      - name: name
        data_type: varchar
        description: The name on its invoices.
        constraints: [{type: not_null}]
      - name: tariff_id
        data_type: varchar
        description: The tariff.
        constraints: [{type: not_null}]
      - name: kind
        data_type: varchar
        description: "`ixc`, `lec` or `wireless`."
        constraints: [{type: not_null}]
      - name: carriers
        data_type: varchar
        description: The account's carrier codes, usually CICs.
        constraints: [{type: not_null}]
      - name: address
        data_type: varchar
        description: The address on its invoices.
      - name: pvu_applies
        data_type: boolean
        description: False if the PVU is not applied, as for a local carrier that does not apply one in return.
        constraints: [{type: not_null}]
      - name: tax_exempt
        data_type: boolean
        description: Whether it is exempt from taxes and surcharges.
        constraints: [{type: not_null}]
      - name: ban
        data_type: varchar
        description: Its billing account number (BAN). Several are joined with commas, as are ACNAs and OCNs.
      - name: acna
        data_type: varchar
        description: Its access customer name abbreviation (ACNA).
      - name: ocn
        data_type: varchar
        description: Its operating company number (OCN).
