models:
  - name: int_facility_rules
    description: The rules in force for each tariff's switched and special access.
  - name: int_facility_pius
    description: Each account's facility PIU and usage PIU in each period.
  - name: int_services_dated
    description: Each row of a service with the days on which its billing starts and ends, after postponement and notice.
    config: {materialized: ephemeral}
  - name: int_service_rows
    description: Each row of a service, with its miles and the unbroken run of rows that it belongs to.
    config: {materialized: ephemeral}
  - name: int_service_months
    description: Each row of a service in each month and jurisdiction, with its days, share and prices.
  - name: int_service_lines
    description: Monthly charges, credits for unused days, minimum periods and installations.
    config: {materialized: ephemeral}
  - name: int_term_lines
    description: The rest of the term of a service that ended early.
    config: {materialized: ephemeral}
  - name: int_charges_listed
    description: Each one-time charge in each jurisdiction, with its share, catalogue prices and service.
    config: {materialized: ephemeral}
  - name: int_charges_priced
    description: One-time charges and entered credits, priced by the catalogue or by formula.
    config: {materialized: ephemeral}
  - name: int_charge_lines
    description: Each priced charge as a line, with its share, its arithmetic in words, and why it is held.
    config: {materialized: ephemeral}
  - name: int_outages_merged
    description: Outages, with those that count as one added together.
    config: {materialized: ephemeral}
  - name: int_outage_bands
    description: The schedule of outage credits in force for each tariff's switched and special access.
    config: {materialized: ephemeral}
  - name: int_outages_scheduled
    description: Each outage with the days that its tariff's schedule gives, before the monthly cap.
    config: {materialized: ephemeral}
  - name: int_outage_lines
    description: Outage credits in dollars.
    config: {materialized: ephemeral}
  - name: int_facility_lines
    description: Every line but usage and taxes, up to the as-of period, with its words.
  - name: int_tax_lines
    description: Each tax on each account and period.
    config: {materialized: ephemeral}
  - name: int_lost_days
    description: Each day to be estimated, with the recorded days that are its basis.
  - name: int_estimated_usage
    description: The seconds estimated for lost days.
    config: {materialized: ephemeral}
  - name: int_payment_term_findings
    description: Returned payments with no fee, and advances over the tariff's limit.
    config: {materialized: ephemeral}
  - name: int_facility_findings
    description: Held charges, doubtful services and outages, and estimates that cannot be made.
    config: {materialized: ephemeral}
