models:
  - name: stg_charges
    description: One-time charges and credits as entered.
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
