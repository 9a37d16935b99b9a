seeds:
  - name: catalogue_items
    description: Every priced item of the shipped tariffs other than usage, with its section. `inputs/items` adds to them.
    config:
      column_types:
        monthly: decimal(12,5)
        per_mile: decimal(12,5)
        terminations: integer
        one_time: decimal(12,5)
        additional: decimal(12,5)
        days: integer
        percent: decimal(7,2)
        early_price: decimal(12,5)
        late_price: decimal(12,5)
        up_to_quantity: integer
        is_ceiling: varchar
        apportioned: varchar
        effective_from: date
        section: varchar
  - name: catalogue_facility_rules
    description: Each tariff's rules for monthly services. `inputs/facility_rules` overrides them.
    config:
      column_types:
        minimum_months: integer
        uses_usage_piu: varchar
        federal_above_pct: decimal(7,2)
        closed_from: date
        discount_pct: decimal(7,2)
        notice_days: integer
        most_postponed_days: integer
        late_postponement_days: integer
        merge_from_minutes: integer
        merge_within_hours: integer
        most_credit_days: integer
        minimum_section: varchar
        share_section: varchar
        term_section: varchar
        notice_section: varchar
        postponement_section: varchar
  - name: catalogue_outage_schedules
    description: The days credited for an outage, by its length. `inputs/outage_schedules` replaces them.
    config:
      column_types:
        from_minutes: integer
        starts_above: varchar
        days: decimal(7,4)
        days_per_24_hours: decimal(7,4)
        step_minutes: integer
        step_days: decimal(7,4)
        part_over_minutes: integer
        free_minutes: integer
        section: varchar
  - name: catalogue_outage_causes
    description: The causes of outage that earn a credit, and those that do not. `inputs/outage_causes` adds to them.
    config:
      column_types: {is_credited: varchar, section: varchar}
