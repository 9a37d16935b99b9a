# scripts/update_docs.py writes this file from the definitions of the tables.
sources:
- name: inputs
  description: The workspace's input tables and settings, typed and past the input gate.
  tables:
  - name: accounts
    description: 'The carriers that the company bills, or that bill a payer: one row for each of an account''s carrier codes.'
    columns:
    - {name: account_id, data_type: varchar, description: Your id for the account.}
    - {name: name, data_type: varchar, description: The name on its invoices.}
    - {name: carrier, data_type: varchar, description: 'Its code in the CDRs: a CIC, or a local carrier''s OCN. `288` is `0288`.'}
    - {name: tariff_id, data_type: varchar, description: 'A shipped tariff, or one of `inputs/tariffs`.'}
    - {name: kind, data_type: varchar, description: 'Long-distance (the default), local or wireless carrier.'}
    - {name: address, data_type: varchar, description: The address on its invoices.}
    - {name: pvu_applies, data_type: boolean, description: '`no` for a local carrier that does not reciprocate.'}
    - {name: tax_exempt, data_type: boolean, description: '`yes` if it pays no taxes or surcharges.'}
    - {name: effective_from, data_type: date, description: The first day on which the carrier code is this account's.}
    - {name: effective_to, data_type: date, description: The last such day.}
    - {name: ban, data_type: varchar, description: 'Its billing account number (BAN), by which a bill may name it.'}
    - {name: acna, data_type: varchar, description: 'Its access customer name abbreviation (ACNA), for claims.'}
    - {name: ocn, data_type: varchar, description: 'Its operating company number (OCN), for claims.'}
    - {name: input_file, data_type: varchar, description: The file that the row came from.}
    - {name: input_row, data_type: integer, description: Its row in that file.}
  - name: end_offices
    description: The company's end offices.
    columns:
    - {name: end_office, data_type: varchar, description: 'Its code in the CDRs, usually a CLLI.'}
    - {name: tariff_id, data_type: varchar, description: 'A shipped tariff, or one of `inputs/tariffs`.'}
    - {name: timezone, data_type: varchar, description: 'Where its days begin, like `America/New_York`.'}
    - {name: zone, data_type: varchar, description: 'Its rate zone: `1` or `2` for XO, `cross_territory` for Peerless.'}
    - {name: transport_miles, data_type: 'decimal(7, 2)', description: The miles for per-mile rate elements that state none.}
    - {name: billing_pct, data_type: 'decimal(7, 2)', description: The meet-point share of per-mile elements; 100 if blank.}
    - {name: territory, data_type: varchar, description: 'How the incumbent there is regulated, for the federal limits.'}
    - {name: input_file, data_type: varchar, description: The file that the row came from.}
    - {name: input_row, data_type: integer, description: Its row in that file.}
  - name: npa_report
    description: NANPA's own `npa_report.csv`, unedited. Its area codes add to the shipped ones and correct them.
    columns:
    - {name: area_code, data_type: varchar, description: From `NPA_ID`.}
    - {name: place, data_type: varchar, description: From `LOCATION`.}
    - {name: input_file, data_type: varchar, description: The file that the row came from.}
    - {name: input_row, data_type: integer, description: Its row in that file.}
  - name: settings
    description: One row, with every setting of `tollbook.yml`.
    columns:
    - {name: variances_tolerance_usd, data_type: 'decimal(14, 2)', description: A cause of a difference is reported above this.}
    - {name: variances_tolerance_pct, data_type: 'decimal(9, 4)', description: It must also be above this share of the expected amount.}
    - {name: variances_tolerance_minutes, data_type: 'decimal(5, 2)', description: How far a bill in whole minutes may round each of our lines.}
    - {name: variances_usage_only, data_type: boolean, description: '`yes` if billed/ holds only the usage lines of the bills.'}
    - {name: variances_high_severity_usd, data_type: 'decimal(14, 2)', description: A variance of this much is a high-severity finding.}
    - {name: company, data_type: varchar, description: Your company's name. Required.}
    - {name: role, data_type: varchar, description: 'A `payer` audits the bills that it receives: its accounts are the carriers that bill it.'}
    - {name: as_of, data_type: date, description: 'Stands in for today where --as-of is not given, for a workspace that replays the past.'}
    - {name: memory_limit, data_type: varchar, description: What DuckDB may use before it spills to disk. Loading uses at most one core for each 250MB.}
    - {name: spill_folder, data_type: varchar, description: 'Where DuckDB spills. By default, under .tollbook/ in the workspace.'}
    - {name: controls_minor_usd, data_type: 'decimal(14, 2)', description: A control's finding worth less than this is of low severity.}
    - {name: controls_overdue_days, data_type: integer, description: Held or rejected usage older than this is of high severity.}
    - {name: controls_busy_day_records, data_type: integer, description: An office with this many records on a usual day is expected to have some.}
    - {name: controls_regular_feed_pct, data_type: 'decimal(7, 2)', description: So is a smaller one that has records on this share of days.}
    - {name: controls_swing_pct, data_type: 'decimal(7, 2)', description: How far an account's monthly minutes may move from its trailing months.}
    - {name: controls_swing_months, data_type: integer, description: How many trailing months a swing is measured against.}
    - {name: controls_swing_minutes, data_type: integer, description: A swing of fewer minutes than this is not reported.}
    - {name: controls_long_call_hours, data_type: integer, description: A call of this many hours or more is reported.}
    - {name: controls_unknown_trunk_minutes, data_type: integer, description: Unknown trunks with fewer minutes than this share one finding.}
    - {name: controls_piu_gap_points, data_type: 'decimal(7, 2)', description: How far a reported PIU may be from the one measured on the account's calls.}
    - {name: controls_piu_sample_minutes, data_type: integer, description: The minutes of known jurisdiction that a month needs to measure a PIU.}
    - {name: controls_no_calling_number_pct, data_type: 'decimal(7, 2)', description: The share of an account's calls that may lack a usable calling number.}
    - {name: controls_no_calling_number_calls, data_type: integer, description: A month with fewer such calls than this is not reported.}
    - {name: controls_stale_factor_months, data_type: integer, description: A factor report that is older than this when it is used is stale.}
    - {name: controls_pvu_jump_points, data_type: 'decimal(7, 2)', description: How far a PVU factor may move from one report to the next.}
    - {name: controls_stimulation_minutes, data_type: integer, description: Access stimulation on fewer minutes a month is of low severity.}
    - {name: estimate_weeks, data_type: integer, description: The weeks before a lost day from which it is estimated.}
    - {name: first_period, data_type: date, description: 'The first month that Tollbook invoices; earlier ones are only audited. By default, the first that you close.'}
    - {name: remittance_address, data_type: varchar, description: 'Your address, printed on claim letters and, as where to pay, on invoices.'}
    - {name: invoice_prefix, data_type: varchar, description: What invoice numbers begin with.}
    - {name: first_invoice_number, data_type: integer, description: Where the first close starts counting.}
    - {name: adjustment_limit_usd, data_type: 'decimal(14, 2)', description: 'An account''s adjustments above this, either way, stop a close until --accept-adjustments.'}
    - {name: late_charge_max_pct, data_type: 'decimal(7, 2)', description: 'The legal maximum of a late charge, if below the tariff''s.'}
    - {name: deposit_interest_pct, data_type: 'decimal(9, 4)', description: 'Yearly interest on deposits, where the tariff grants it.'}
  - name: trunks
    description: Carriers' trunks, for switches whose records name no carrier or direction.
    columns:
    - {name: trunk, data_type: varchar, description: The trunk's name in the call records.}
    - {name: carrier, data_type: varchar, description: The CIC or OCN of the carrier at its far end.}
    - {name: route, data_type: varchar, description: How it reaches the end office; `direct` if blank.}
    - {name: end_office, data_type: varchar, description: 'Its end office, for records that name none.'}
    - {name: input_file, data_type: varchar, description: The file that the row came from.}
    - {name: input_row, data_type: integer, description: Its row in that file.}
