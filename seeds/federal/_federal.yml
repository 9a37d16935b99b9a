seeds:
  - name: federal_limits
    description: >
      The federal limits on access charges as they stood up to 2023, each with its section. A row applies where its
      filled columns match. `measure` says what `figure` is: a `rate` in dollars, a ratio or a percentage. A parity
      row has none, for its limit is the interstate rate. The limits raise findings and never change an amount.
    config:
      column_types:
        rule: varchar
        measure: varchar
        figure: decimal(12,8)
        unit: varchar
        direction: varchar
        traffic: varchar
        element_group: varchar
        territory: varchar
        effective_from: date
        effective_to: date
        subject: varchar
        section: varchar
