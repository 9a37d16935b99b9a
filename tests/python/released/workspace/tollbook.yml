company: Example Telephone
first_period: 2024-05
remittance_address: PO Box 1, Erie, PA
sources:
  - files: "pbx/*"
    format: asterisk
    timezone: UTC
