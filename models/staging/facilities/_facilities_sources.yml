# scripts/update_docs.py writes this file from the definitions of the tables.
sources:
- name: inputs
  description: The workspace's input tables and settings, typed and past the input gate.
  tables:
  - name: charges
    description: One-time charges, and credits that you work out yourself. Installations follow from `services`.
    columns:
    - {name: account_id, data_type: varchar, description: The account.}
    - {name: item, data_type: varchar, description: An item of the account's tariff. `tollbook tariffs ID` lists them.}
    - {name: charged_on, data_type: date, description: The day of the work or request. It is billed for that month.}
    - {name: quantity, data_type: 'decimal(10, 2)', description: 'How many units; if blank, 1, or the service''s for a formula.'}
    - {name: price, data_type: 'decimal(12, 5)', description: 'The price of one unit, in place of the catalogue''s price or formula.'}
    - {name: description, data_type: varchar, description: Words to add on the bill.}
    - {name: service_id, data_type: varchar, description: 'The service concerned, for its PIU and prices.'}
    - {name: piu, data_type: 'decimal(5, 0)', description: Its own interstate percentage.}
    - {name: ordered_on, data_type: date, description: 'For a formula: the day of the order, if not the service''s.'}
    - {name: due_on, data_type: date, description: 'For a formula: the day the service is due, if not its `started_on`.'}
    - {name: order_charges, data_type: 'decimal(12, 5)', description: 'For a formula: the order''s one-time charges, if not the service''s.'}
    - {name: monthly_charge, data_type: 'decimal(12, 5)', description: 'For a formula: one unit''s monthly charge, if not the service''s.'}
    - {name: cost, data_type: 'decimal(12, 5)', description: 'For a formula: what the work on a cancelled order cost you, less salvage.'}
    - {name: holidays, data_type: integer, description: 'For a formula: your holidays on weekdays since the order.'}
    - {name: input_file, data_type: varchar, description: The file that the row came from.}
    - {name: input_row, data_type: integer, description: Its row in that file.}
  - name: facility_rules
    description: A tariff's rules for monthly services. A blank cell leaves the shipped value in force.
    columns:
    - {name: tariff_id, data_type: varchar, description: The tariff; blank for every tariff.}
    - {name: category, data_type: varchar, description: Limits it to switched or special access.}
    - {name: minimum_months, data_type: integer, description: The months that a service owes at least; 1 by default.}
    - {name: uses_usage_piu, data_type: boolean, description: '`yes` if the usage PIU stands in for a missing facility PIU.'}
    - {name: federal_above_pct, data_type: 'decimal(7, 2)', description: 'Above this PIU a service is wholly interstate, and up to it wholly intrastate.'}
    - {name: closed_from, data_type: date, description: The first day on which no new service may be ordered.}
    - {name: remaining_term, data_type: varchar, description: When a service that ends early owes the rest of its term; `never` by default.}
    - {name: discount_pct, data_type: 'decimal(7, 2)', description: The yearly rate at which the rest of the term is discounted.}
    - {name: notice_days, data_type: integer, description: The days for which a service runs on after notice.}
    - {name: most_postponed_days, data_type: integer, description: The most days by which a customer can put off billing.}
    - {name: late_postponement_days, data_type: integer, description: A postponement asked within so many days of the due date does not put off billing.}
    - {name: merge_from_minutes, data_type: integer, description: The shortest outage that is added to others.}
    - {name: merge_within_hours, data_type: integer, description: Outages this soon after the first count as one.}
    - {name: most_credit_days, data_type: integer, description: The most days credited in a month; 30 by default.}
    - {name: minimum_section, data_type: varchar, description: Where the minimum is stated.}
    - {name: share_section, data_type: varchar, description: Where apportionment is stated.}
    - {name: term_section, data_type: varchar, description: Where the rest of the term is stated.}
    - {name: notice_section, data_type: varchar, description: Where the notice is stated.}
    - {name: postponement_section, data_type: varchar, description: Where the limit on postponement is stated.}
    - {name: input_file, data_type: varchar, description: The file that the row came from.}
    - {name: input_row, data_type: integer, description: Its row in that file.}
  - name: items
    description: Items of your own, and interstate, later or contract prices of shipped ones. A blank cell leaves the shipped value in force.
    columns:
    - {name: tariff_id, data_type: varchar, description: The tariff; blank for every tariff.}
    - {name: item, data_type: varchar, description: Its code. `tollbook tariffs ID` lists the shipped ones.}
    - {name: description, data_type: varchar, description: Its name on the bill.}
    - {name: jurisdiction, data_type: varchar, description: The share that it prices.}
    - {name: monthly, data_type: 'decimal(12, 5)', description: The fixed charge for a month.}
    - {name: per_mile, data_type: 'decimal(12, 5)', description: The charge for a mile for a month.}
    - {name: one_time, data_type: 'decimal(12, 5)', description: 'The one-time charge. For a monthly item, its installation.'}
    - {name: additional, data_type: 'decimal(12, 5)', description: The one-time charge for each unit after the first.}
    - {name: effective_from, data_type: date, description: Its first day.}
    - {name: effective_to, data_type: date, description: Its last day.}
    - {name: account_id, data_type: varchar, description: Makes it a contract for this account.}
    - {name: category, data_type: varchar, description: Whose facility rules it follows; `switched` if blank.}
    - {name: terminations, data_type: integer, description: 'If it is priced per end: the usual number of ends.'}
    - {name: icb, data_type: varchar, description: 'Which prices are set case by case. `either` is a service or a charge, with no installation.'}
    - {name: formula, data_type: varchar, description: 'One of the [formulas](facilities.md#formulas).'}
    - {name: days, data_type: integer, description: The formula's number of days.}
    - {name: percent, data_type: 'decimal(7, 2)', description: The formula's percentage.}
    - {name: early_price, data_type: 'decimal(12, 5)', description: 'For `order_change`: the price just after the order.'}
    - {name: late_price, data_type: 'decimal(12, 5)', description: 'For `order_change`: the price just before the due date.'}
    - {name: up_to_quantity, data_type: integer, description: Limits it to quantities up to this.}
    - {name: is_ceiling, data_type: boolean, description: '`yes` if a charge may not be priced above `one_time`.'}
    - {name: apportioned, data_type: boolean, description: '`no` if the PIU does not split it.'}
    - {name: taxable, data_type: boolean, description: '`no` if no tax or surcharge falls on it.'}
    - {name: section, data_type: varchar, description: 'Where it is stated, to be cited on the bill.'}
    - {name: input_file, data_type: varchar, description: The file that the row came from.}
    - {name: input_row, data_type: integer, description: Its row in that file.}
  - name: outage_causes
    description: Your own codes for the causes of outages, and whether each earns a credit.
    columns:
    - {name: tariff_id, data_type: varchar, description: The tariff; blank for every tariff.}
    - {name: cause, data_type: varchar, description: 'The cause, as in `inputs/outages`.'}
    - {name: is_credited, data_type: boolean, description: '`no` if the tariff excludes it.'}
    - {name: section, data_type: varchar, description: 'Where it is stated, to be cited on the bill.'}
    - {name: input_file, data_type: varchar, description: The file that the row came from.}
    - {name: input_row, data_type: integer, description: Its row in that file.}
  - name: outage_schedules
    description: The days credited for an outage, one row a band of lengths. Your rows replace the whole shipped schedule.
    columns:
    - {name: tariff_id, data_type: varchar, description: 'A shipped tariff, or one of `inputs/tariffs`.'}
    - {name: category, data_type: varchar, description: Limits it to switched or special access.}
    - {name: from_minutes, data_type: integer, description: Where the band starts. It runs to the next one.}
    - {name: starts_above, data_type: boolean, description: '`yes` if an outage of just that length is in the band before.'}
    - {name: days, data_type: 'decimal(7, 4)', description: The days credited for any outage in the band.}
    - {name: days_per_24_hours, data_type: 'decimal(7, 4)', description: Further days for each full 24 hours; also the most for the rest.}
    - {name: step_minutes, data_type: integer, description: The steps in which the rest is counted.}
    - {name: step_days, data_type: 'decimal(7, 4)', description: Further days for each step.}
    - {name: part_over_minutes, data_type: integer, description: A part of a step counts if longer than this; 0 if blank.}
    - {name: free_minutes, data_type: integer, description: Minutes left out before hours and steps are counted.}
    - {name: section, data_type: varchar, description: 'Where it is stated, to be cited on the bill.'}
    - {name: input_file, data_type: varchar, description: The file that the row came from.}
    - {name: input_row, data_type: integer, description: Its row in that file.}
  - name: outages
    description: Interruptions of services, to be credited by the tariff's schedule.
    columns:
    - {name: service_id, data_type: varchar, description: The service.}
    - {name: started_at, data_type: timestamp, description: When the customer reported it.}
    - {name: ended_at, data_type: timestamp, description: When the service worked again.}
    - {name: cause, data_type: varchar, description: 'One of the [causes](facilities.md#outage-credits); the company''s fault if blank.'}
    - {name: input_file, data_type: varchar, description: The file that the row came from.}
    - {name: input_row, data_type: integer, description: Its row in that file.}
  - name: services
    description: Circuits and other monthly services. For a change of price or quantity, end the row and start another with the same id on the next day.
    columns:
    - {name: service_id, data_type: varchar, description: Your id for it.}
    - {name: account_id, data_type: varchar, description: The account.}
    - {name: item, data_type: varchar, description: An item of the account's tariff. `tollbook tariffs ID` lists them.}
    - {name: started_on, data_type: date, description: Its first day. Installation is charged then.}
    - {name: ended_on, data_type: date, description: Its last day.}
    - {name: quantity, data_type: integer, description: How many units.}
    - {name: miles, data_type: 'decimal(7, 2)', description: 'Its length, for an item priced by the mile. Rounded up.'}
    - {name: v1, data_type: integer, description: 'In place of miles: the V coordinate of one end.'}
    - {name: h1, data_type: integer, description: The H coordinate of that end.}
    - {name: v2, data_type: integer, description: The V coordinate of the other end.}
    - {name: h2, data_type: integer, description: The H coordinate of that end.}
    - {name: billing_pct, data_type: 'decimal(7, 2)', description: The meet-point share of the per-mile charge.}
    - {name: terminations, data_type: integer, description: 'The ends to bill, for an item priced per end.'}
    - {name: piu, data_type: 'decimal(5, 0)', description: Its own interstate percentage.}
    - {name: term_months, data_type: integer, description: 'The term agreed, from its first day.'}
    - {name: ordered_on, data_type: date, description: The day on which the order was accepted.}
    - {name: price, data_type: 'decimal(12, 5)', description: 'The whole monthly price of one unit, in place of the catalogue''s.'}
    - {name: installation_price, data_type: 'decimal(12, 5)', description: The price of installing one unit. 0 waives it.}
    - {name: location, data_type: varchar, description: Units of an item installed at one place and day share a first unit.}
    - {name: ended_for_cause, data_type: boolean, description: '`yes` if it was cut off for non-payment or breach.'}
    - {name: cancelled, data_type: boolean, description: '`yes` for an order that never started; `started_on` is its due date.'}
    - {name: notice_on, data_type: date, description: When the customer gave notice. Billing may then run past `ended_on`.}
    - {name: postponed_from, data_type: date, description: 'Its earlier due date, if the customer put it off. Billing may then begin before `started_on`.'}
    - {name: postponed_on, data_type: date, description: When the customer asked for that.}
    - {name: input_file, data_type: varchar, description: The file that the row came from.}
    - {name: input_row, data_type: integer, description: Its row in that file.}
  - name: taxes
    description: Taxes and surcharges, each a line of its own. An invoice takes the rates in force on its month's last day.
    columns:
    - {name: tax, data_type: varchar, description: Its name on the bill.}
    - {name: percent, data_type: 'decimal(11, 6)', description: 'Its rate. Write a rate below 1 with its sign: `0.5%`.'}
    - {name: tariff_id, data_type: varchar, description: The tariff; blank for every tariff.}
    - {name: account_id, data_type: varchar, description: Limits it to one account.}
    - {name: jurisdiction, data_type: varchar, description: Limits it to the charges of one jurisdiction.}
    - {name: applies_to, data_type: varchar, description: Limits it to one kind of charge.}
    - {name: effective_from, data_type: date, description: Its first day.}
    - {name: effective_to, data_type: date, description: Its last day.}
    - {name: section, data_type: varchar, description: The law or section to cite on the bill.}
    - {name: input_file, data_type: varchar, description: The file that the row came from.}
    - {name: input_row, data_type: integer, description: Its row in that file.}
