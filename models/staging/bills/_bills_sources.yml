# scripts/update_docs.py writes this file from the definitions of the tables.
sources:
- name: inputs
  description: The workspace's input tables and settings, typed and past the input gate.
  tables:
  - name: billed
    description: CABS bill lines to audit, in any number of files. A usage line needs end_office, direction, jurisdiction, quantity and rate; any other needs an item or a service_id.
    columns:
    - {name: invoice_number, data_type: varchar, description: The invoice that carries the line.}
    - {name: account_id, data_type: varchar, description: Who was billed.}
    - {name: period, data_type: date, description: 'The month of the usage, also on a correction. For other lines, the month that the invoice is for.'}
    - {name: end_office, data_type: varchar, description: Usually a CLLI.}
    - {name: direction, data_type: varchar, description: The direction of the calls.}
    - {name: jurisdiction, data_type: varchar, description: The jurisdiction billed.}
    - {name: quantity, data_type: 'decimal(18, 6)', description: 'Minutes of use (MOU), queries or units; negative on a correction.'}
    - {name: rate, data_type: 'decimal(23, 14)', description: The composite or the element's rate.}
    - {name: amount, data_type: 'decimal(14, 2)', description: What the line charges; negative on a correction.}
    - {name: unit, data_type: varchar, description: What is counted.}
    - {name: traffic, data_type: varchar, description: 'The kind of traffic, if the bill gives it.'}
    - {name: route, data_type: varchar, description: 'The route, if the bill gives it.'}
    - {name: element, data_type: varchar, description: 'The rate element, on a bill that repeats the minutes for each.'}
    - {name: miles, data_type: 'decimal(7, 2)', description: 'On a per-mile line whose quantity is minutes: the miles charged.'}
    - {name: bill_date, data_type: date, description: 'The invoice''s date, from which the dispute window runs.'}
    - {name: item, data_type: varchar, description: 'The catalogue item, on a line that is not for usage.'}
    - {name: service_id, data_type: varchar, description: 'The service, on a line that is not for usage.'}
    - {name: kind, data_type: varchar, description: 'Needed only to mark taxes and late charges, which are not compared.'}
    - {name: input_file, data_type: varchar, description: The file that the row came from.}
    - {name: input_row, data_type: integer, description: Its row in that file.}
