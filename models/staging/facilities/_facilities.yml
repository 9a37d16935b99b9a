sources:
  - name: inputs
    tables:
      - name: charges
      - name: estimates
      - name: facility_rules
      - name: items
      - name: outage_causes
      - name: outage_schedules
      - name: outages
      - name: services
      - name: taxes

models:
  - name: stg_charges
    description: One-time charges and credits as entered.
  - name: stg_estimates
    description: Requests to estimate lost days.
  - name: stg_facility_rules
    description: Rules for monthly services, shipped and from the workspace.
  - name: stg_items
    description: Catalogue rows, shipped and from the workspace.
  - name: stg_outage_causes
    description: Causes of outage, shipped and from the workspace.
  - name: stg_outage_schedules
    description: Bands of outage credit, shipped and from the workspace.
  - name: stg_outages
    description: Outages as reported.
  - name: stg_services
    description: The rows of monthly services.
  - name: stg_taxes
    description: The workspace's taxes and surcharges.
