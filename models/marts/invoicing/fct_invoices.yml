models:
  - name: fct_invoices
    description: >-
      A draft or closed invoice, for an account and period with at least one priced line. A closed row never changes.
    data_tests:
      - unique_key: {arguments: {columns: [account_id, period]}}
    columns:
      - name: account_id
        data_type: varchar
        description: The account, as in `inputs/accounts`.
        constraints: [{type: not_null}]
      - name: period
        data_type: date
        description: The first day of the month.
        constraints: [{type: not_null}]
      - name: status
        data_type: varchar
        description: "`draft` or `closed`."
        constraints: [{type: not_null}]
      - name: invoice_number
        data_type: varchar
        description: Assigned at the close; empty on a draft.
      - name: bill_date
        data_type: date
        description: The date on the invoice; empty on a draft.
      - name: due_date
        data_type: date
        description: The last day to pay; empty on a draft, and where the tariff states none.
      - name: total_usd
        data_type: decimal(18,2)
        description: "The sum of its lines: adjustments + late charges + current charges."
        constraints: [{type: not_null}]
      - name: previous_balance_usd
        data_type: decimal(18,2)
        description: The amount due on the previous invoice, plus any opening balances.
        constraints: [{type: not_null}]
      - name: payments_usd
        data_type: decimal(18,2)
        description: Payments, advances and applied deposits since then, less returns and refunds.
        constraints: [{type: not_null}]
      - name: written_off_usd
        data_type: decimal(18,2)
        description: Write-offs since then.
        constraints: [{type: not_null}]
      - name: adjustments_usd
        data_type: decimal(18,2)
        description: Its adjustments and dispute credits.
        constraints: [{type: not_null}]
      - name: late_charges_usd
        data_type: decimal(18,2)
        description: Its late charges.
        constraints: [{type: not_null}]
      - name: current_charges_usd
        data_type: decimal(18,2)
        description: All its other lines.
        constraints: [{type: not_null}]
      - name: amount_due_usd
        data_type: decimal(18,2)
        description: Previous balance − payments − written off + total.
        constraints: [{type: not_null}]
      - name: deposit_held_usd
        data_type: decimal(18,2)
        description: The deposit held, which is not in the amount due.
        constraints: [{type: not_null}]
      - name: bill_to_name
        data_type: varchar
        description: The account's name.
        constraints: [{type: not_null}]
      - name: bill_to_address
        data_type: varchar
        description: Its address.
      - name: carriers
        data_type: varchar
        description: The account's carrier codes, usually CICs.
      - name: account_kind
        data_type: varchar
        description: "`ixc`, `lec` or `wireless`."
      - name: tariff_id
        data_type: varchar
        description: The tariff.
      - name: tariff_name
        data_type: varchar
        description: The tariff's title.
      - name: company_name
        data_type: varchar
        description: The company that issues the invoice.
        constraints: [{type: not_null}]
      - name: remittance_address
        data_type: varchar
        description: Where to pay.
      - name: late_charge_pct
        data_type: decimal(5,2)
        description: The late charge on what is unpaid after the due date, if any.
      - name: late_charge_repeats
        data_type: boolean
        description: Whether the late charge repeats every 30 days.
      - name: dispute_by
        data_type: date
        description: The last day to open a dispute, if the tariff has a window.
      - name: invoice_sequence
        data_type: bigint
        description: The invoice's position among all closed invoices, with no gaps.
