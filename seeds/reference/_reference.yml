seeds:
  - name: area_codes
    description: >
      The place of each area code: a US state or territory, or `foreign` for Canada and the Caribbean.
      Written by scripts/update_area_codes.py. `inputs/npa_report.csv` updates it.
    config:
      column_types: {area_code: varchar, place: varchar}
