models:
  - name: int_charge_lines
    description: Each priced charge as a line, with its share, its arithmetic in words, and why it is held.
  - name: int_charges_listed
    description: Each one-time charge in each jurisdiction, with its share, catalogue prices and service.
  - name: int_charges_priced
    description: One-time charges and entered credits, priced by the catalogue or by formula.
  - name: int_facility_lines
    description: Every line but usage and taxes, up to the as-of period, with its words.
  - name: int_facility_pius
    description: Each account's facility PIU and usage PIU in each period.
  - name: int_facility_rules
    description: The rules in force for each tariff's switched and special access.
  - name: int_items
    description: The catalogue of priced items, each row with its precedence.
  - name: int_outage_bands
    description: The schedule of outage credits in force for each tariff's switched and special access.
  - name: int_outage_lines
    description: Outage credits in dollars.
  - name: int_outages_capped
    description: Each outage in each month, with the days credited under the monthly cap.
  - name: int_outages_merged
    description: Outages, with those that count as one added together.
  - name: int_outages_scheduled
    description: Each outage with the days that its tariff's schedule gives, before the monthly cap.
  - name: int_service_lines
    description: Monthly charges, credits for unused days, minimum periods and installations.
  - name: int_service_months
    description: Each row of a service in each month and jurisdiction, with its days, share and prices.
  - name: int_service_rows
    description: Each row of a service, with its miles and the unbroken run of rows that it belongs to.
  - name: int_services_dated
    description: >
      Each row of a service with the days on which its billing starts and ends, after postponement and notice.
  - name: int_tax_lines
    description: Each tax on each account and period.
  - name: int_term_lines
    description: The rest of the term of a service that ended early.
