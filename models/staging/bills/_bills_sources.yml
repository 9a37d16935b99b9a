# scripts/update_docs.py writes this file from the definitions of the tables.
sources:
- name: inputs
  description: The workspace's input tables and settings, typed and past the input gate.
  tables:
  - name: billed
    description: CABS bill lines to audit, in any number of files. Each line needs an account_id, a ban or a carrier, and a period or usage dates. A usage line also needs end_office, direction, jurisdiction, quantity and rate. Any other charge needs an item or a service_id. A line with none of quantity, rate, item and service_id is a lump sum.
    columns:
    - {name: invoice_number, data_type: varchar, description: The invoice that carries the line.}
    - {name: account_id, data_type: varchar, description: Who was billed.}
    - {name: ban, data_type: varchar, description: 'In place of account_id: the account''s billing account number.'}
    - {name: carrier, data_type: varchar, description: 'In place of account_id: the account''s CIC, OCN, ACNA or name.'}
    - {name: period, data_type: date, description: 'The month of the usage, also on a correction. For other lines, the month that the invoice is for.'}
    - {name: usage_from, data_type: date, description: 'The first day of the usage. If blank, the usage is the month up to usage_thru.'}
    - {name: usage_thru, data_type: date, description: 'In place of period: the last day of the usage.'}
    - {name: end_office, data_type: varchar, description: Usually a CLLI.}
    - {name: direction, data_type: varchar, description: The direction of the calls.}
    - {name: jurisdiction, data_type: varchar, description: The jurisdiction billed.}
    - {name: quantity, data_type: 'decimal(18, 6)', description: 'Minutes of use (MOU), queries or units; negative on a correction.'}
    - {name: rate, data_type: 'decimal(23, 14)', description: The composite or the element's rate.}
    - {name: amount, data_type: 'decimal(14, 2)', description: What the line charges; negative on a correction.}
    - {name: unit, data_type: varchar, description: 'What is counted. If blank, the element''s unit in the tariff, or else `minute`.'}
    - {name: traffic, data_type: varchar, description: 'The kind of traffic, if the bill gives it.'}
    - {name: route, data_type: varchar, description: 'The route, if the bill gives it.'}
    - {name: element, data_type: varchar, description: 'The rate element, on a bill that repeats the minutes for each. It matches the tariff''s whatever its case, spaces and punctuation.'}
    - {name: miles, data_type: 'decimal(7, 2)', description: 'On a per-mile line whose quantity is minutes: the miles charged.'}
    - {name: piu, data_type: 'decimal(7, 2)', description: 'The percent interstate usage (PIU) applied, if the bill shows it.'}
    - {name: pvu, data_type: 'decimal(7, 2)', description: 'The percent VoIP usage (PVU) applied, if the bill shows it.'}
    - {name: bill_date, data_type: date, description: 'The invoice''s date, from which the dispute window runs.'}
    - {name: item, data_type: varchar, description: 'The catalogue item, on a line that is not for usage.'}
    - {name: service_id, data_type: varchar, description: 'The service, on a line that is not for usage.'}
    - {name: kind, data_type: varchar, description: 'Needed only to mark taxes and late charges, which are not compared.'}
    - {name: element_name, data_type: varchar, description: 'The element or the charge, as the bill prints it.'}
    - {name: period_day, data_type: date, description: 'The day in mid-month that the period''s cell held, if it did.'}
    - {name: line_id, data_type: integer, description: The line's place among all lines. One row may hold several.}
    - {name: input_file, data_type: varchar, description: The file that the row came from.}
    - {name: input_row, data_type: integer, description: Its row in that file.}
  - name: billed_total_differences
    description: The subtotals and totals of bills that their own lines do not add up to.
    columns:
    - {name: label, data_type: varchar, description: The total's words on the bill.}
    - {name: invoice_number, data_type: varchar, description: 'The invoice, if its lines are all of one.'}
    - {name: line_count, data_type: integer, description: How many lines it covers.}
    - {name: stated_usd, data_type: 'decimal(18, 2)', description: What the bill states.}
    - {name: lines_usd, data_type: 'decimal(18, 2)', description: What the lines add up to.}
    - {name: input_file, data_type: varchar, description: The file that the row came from.}
    - {name: input_row, data_type: integer, description: Its row in that file.}
