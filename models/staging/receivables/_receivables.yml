models:
  - name: stg_disputes
    description: Disputes, frozen or from the input.
  - name: stg_payments
    description: Payments of every kind, frozen or from the input.
