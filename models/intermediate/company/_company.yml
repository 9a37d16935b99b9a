models:
  - name: int_accounts
    description: Each account, with its carrier codes (CICs) in one row.
  - name: int_area_code_places
    description: The place of each area code, and which ones are toll-free. All foreign numbers have area code 011.
    data_tests:
      - unique_key: {arguments: {columns: [area_code]}}
  - name: int_end_offices
    description: Each end office (CLLI), with its state, rate zone and meet-point share.
  - name: int_office_places
    description: Each end office's state and time zone.
  - name: int_trunk_carriers
    description: Each trunk's carrier, route and end office, and the direction of the calls that come in or go out on it.
