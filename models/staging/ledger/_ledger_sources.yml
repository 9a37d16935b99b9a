# scripts/update_docs.py writes this file from the definitions of the tables.
sources:
- name: inputs
  description: The workspace's input tables and settings, typed and past the input gate.
  tables:
  - name: opening_balances
    description: Invoices of your former system that were unpaid when `first_period` began. A close freezes them.
    columns:
    - {name: invoice_number, data_type: varchar, description: 'Its number there, which payments and disputes may name.'}
    - {name: account_id, data_type: varchar, description: The account.}
    - {name: bill_date, data_type: date, description: Its date.}
    - {name: amount, data_type: 'decimal(14, 2)', description: What was unpaid; negative for a credit.}
    - {name: due_date, data_type: date, description: The day from which it ages; its bill date if blank.}
    - {name: input_file, data_type: varchar, description: The file that the row came from.}
    - {name: input_row, data_type: integer, description: Its row in that file.}
- name: ledger
  description: What the closes froze.
  tables:
  - name: closes
    description: The closed periods.
    columns:
    - {name: period, data_type: date, description: The first day of the month.}
    - {name: bill_date, data_type: date, description: The date on its invoices.}
    - {name: closed_on, data_type: date, description: The as-of date of the close.}
    - {name: allowed_held, data_type: boolean, description: 'Whether held or rejected usage was left out, with `--allow-held`.'}
    - {name: accepted_adjustments, data_type: boolean, description: 'Whether adjustments over the limit were accepted, with `--accept-adjustments`.'}
    - {name: version, data_type: varchar, description: The version of Tollbook that closed it.}
    - {name: fingerprint, data_type: varchar, description: A SHA-256 that covers this close and every earlier one.}
  - name: closing
    description: The period being closed. Empty except during a close.
    columns:
    - {name: period, data_type: date, description: The first day of the month.}
    - {name: bill_date, data_type: date, description: The date on its invoices.}
  - name: factors
    description: The factors of each close.
    columns:
    - {name: closed_period, data_type: date, description: The period whose close froze the row.}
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
  - name: invoice_lines
    description: The invoice lines of each close.
    columns:
    - {name: account_id, data_type: varchar, description: 'The account, as in `inputs/accounts`.'}
    - {name: period, data_type: date, description: The invoice's period.}
    - {name: invoice_number, data_type: varchar, description: The closed invoice; empty on a draft.}
    - {name: line_number, data_type: bigint, description: The line's position on the invoice.}
    - {name: kind, data_type: varchar, description: '`usage`, `recurring`, `one_time`, `credit`, `adjustment`, `late_charge` or `tax`.'}
    - {name: service_period, data_type: date, description: 'The month that the line is for. For a late charge or a dispute credit, the period of the invoice concerned.'}
    - {name: description, data_type: varchar, description: The description printed on the invoice.}
    - {name: end_office, data_type: varchar, description: The end office.}
    - {name: direction, data_type: varchar, description: '`originating` or `terminating`.'}
    - {name: traffic, data_type: varchar, description: '`standard` or `toll_free`.'}
    - {name: route, data_type: varchar, description: '`direct`, `common`, `tandem` or `transit`.'}
    - {name: jurisdiction, data_type: varchar, description: '`interstate`, `intrastate`, `voip` or `local`.'}
    - {name: unit, data_type: varchar, description: '`minute`, `toll_free_query`, `feature_query` or `lnp_query`.'}
    - {name: item, data_type: varchar, description: The catalogue item of a line that is not usage.}
    - {name: service_id, data_type: varchar, description: The service that the line is for.}
    - {name: quantity, data_type: 'decimal(18, 2)', description: 'Minutes, queries or units; for a late charge, the dollars unpaid; for an adjustment, the change.'}
    - {name: rate, data_type: 'decimal(24, 14)', description: 'The composite rate, in dollars per unit.'}
    - {name: amount_usd, data_type: 'decimal(18, 2)', description: The amount.}
    - {name: piu_pct, data_type: 'decimal(5, 2)', description: 'The PIU, which splits usage of unknown jurisdiction.'}
    - {name: pvu_pct, data_type: 'decimal(9, 6)', description: The combined PVU; 0 where it does not apply.}
    - {name: section, data_type: varchar, description: The tariff sections that state the rate.}
    - {name: charge_type, data_type: varchar, description: 'Same as `kind`, except that an adjustment has the kind that it corrects. Also `dispute_credit`, `dispute_offset` or `deposit_interest`.'}
    - {name: corrects_period, data_type: date, description: The period of the invoice that an adjustment corrects.}
    - {name: related_invoice, data_type: varchar, description: The overdue or disputed invoice.}
    - {name: dispute_id, data_type: varchar, description: The dispute that it credits.}
    - {name: arose_on, data_type: date, description: 'For a late charge, the day at the end of which the amount was still unpaid.'}
  - name: invoices
    description: The invoices of each close.
    columns:
    - {name: account_id, data_type: varchar, description: 'The account, as in `inputs/accounts`.'}
    - {name: period, data_type: date, description: The first day of the month.}
    - {name: invoice_number, data_type: varchar, description: Assigned at the close; empty on a draft.}
    - {name: invoice_sequence, data_type: bigint, description: 'The invoice''s position among all closed invoices, with no gaps.'}
    - {name: bill_date, data_type: date, description: The date on the invoice; empty on a draft.}
    - {name: due_date, data_type: date, description: 'The last day to pay; empty on a draft, and where the tariff states none.'}
    - {name: total_usd, data_type: 'decimal(18, 2)', description: 'The sum of its lines: adjustments + late charges + current charges.'}
    - {name: previous_balance_usd, data_type: 'decimal(18, 2)', description: 'The amount due on the previous invoice, plus any opening balances.'}
    - {name: payments_usd, data_type: 'decimal(18, 2)', description: 'Payments, advances and applied deposits since then, less returns and refunds.'}
    - {name: written_off_usd, data_type: 'decimal(18, 2)', description: Write-offs since then.}
    - {name: adjustments_usd, data_type: 'decimal(18, 2)', description: Its adjustments and dispute credits.}
    - {name: late_charges_usd, data_type: 'decimal(18, 2)', description: Its late charges.}
    - {name: current_charges_usd, data_type: 'decimal(18, 2)', description: All its other lines.}
    - {name: amount_due_usd, data_type: 'decimal(18, 2)', description: Previous balance − payments − written off + total.}
    - {name: deposit_held_usd, data_type: 'decimal(18, 2)', description: 'The deposit held, which is not in the amount due.'}
    - {name: bill_to_name, data_type: varchar, description: The account's name.}
    - {name: bill_to_address, data_type: varchar, description: Its address.}
    - {name: carriers, data_type: varchar, description: 'The account''s carrier codes, usually CICs.'}
    - {name: account_kind, data_type: varchar, description: '`ixc`, `lec` or `wireless`.'}
    - {name: tariff_id, data_type: varchar, description: The tariff.}
    - {name: tariff_name, data_type: varchar, description: The tariff's title.}
    - {name: company_name, data_type: varchar, description: The company that issues the invoice.}
    - {name: remittance_address, data_type: varchar, description: Where to pay.}
    - {name: late_charge_pct, data_type: 'decimal(5, 2)', description: 'The late charge on what is unpaid after the due date, if any.'}
    - {name: late_charge_repeats, data_type: boolean, description: Whether the late charge repeats every 30 days.}
    - {name: dispute_by, data_type: date, description: 'The last day to open a dispute, if the tariff has a window.'}
  - name: opening_balances
    description: The opening balances of each close.
    columns:
    - {name: closed_period, data_type: date, description: The period whose close froze the row.}
    - {name: invoice_number, data_type: varchar, description: 'Its number there, which payments and disputes may name.'}
    - {name: account_id, data_type: varchar, description: The account.}
    - {name: bill_date, data_type: date, description: Its date.}
    - {name: amount, data_type: 'decimal(18, 2)', description: What was unpaid; negative for a credit.}
    - {name: due_date, data_type: date, description: The day from which it ages; its bill date if blank.}
