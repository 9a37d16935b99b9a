models:
  - name: fct_payables
    description: An invoice in `billed/`, with what its payer should approve and withhold. Invoices in Tollbook's own ledger are left out.
    data_tests:
      - unique_key: {arguments: {columns: [account_id, invoice_number]}}
    columns:
      - name: invoice_number
        data_type: varchar
        description: The invoice.
        constraints: [{type: not_null}]
      - name: account_id
        data_type: varchar
        description: The account. A bill may name one that is not in `inputs/accounts`.
        constraints: [{type: not_null}]
      - name: billed_usd
        data_type: decimal(18,2)
        description: Its total, with taxes, late charges and corrections of earlier bills.
        constraints: [{type: not_null}]
      - name: withheld_usd
        data_type: decimal(18,2)
        description: What is still overbilled on it after later corrections, and is neither settled nor paid. It is at most the total.
        constraints: [{type: not_null}]
      - name: approved_usd
        data_type: decimal(18,2)
        description: Billed less withheld, overpaid and recovered; negative for a credit note.
        constraints: [{type: not_null}]
      - name: unverified_usd
        data_type: decimal(18,2)
        description: The part of what is approved that could not be judged.
        constraints: [{type: not_null}]
      - name: pay_by
        data_type: date
        description: The due date under the tariff. A bill with no date is taken to be dated the day after its usage.
      - name: dispute_by
        data_type: date
        description: The last day to dispute it under the tariff.
      - name: period
        data_type: date
        description: The latest period that it bills.
      - name: bill_date
        data_type: date
        description: Its date.
      - name: underbilled_usd
        data_type: decimal(18,2)
        description: What is still underbilled on it. This changes no other column.
        constraints: [{type: not_null}]
      - name: paid_usd
        data_type: decimal(18,2)
        description: The payments that name it, less returns and refunds.
        constraints: [{type: not_null}]
      - name: to_pay_usd
        data_type: decimal(18,2)
        description: What is approved and not yet paid; negative for a credit note, or where more than the bill was paid.
        constraints: [{type: not_null}]
      - name: disputed_usd
        data_type: decimal(18,2)
        description: The open disputes that name it.
        constraints: [{type: not_null}]
      - name: overpaid_usd
        data_type: decimal(18,2)
        description: What is still overbilled and not settled, but is already paid.
        constraints: [{type: not_null}]
      - name: recovered_usd
        data_type: decimal(18,2)
        description: What its claims have entered as `recovered`, beyond the corrections on the bills.
        constraints: [{type: not_null}]
