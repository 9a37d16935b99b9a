# scripts/update_docs.py writes this file from the definitions of the tables.
sources:
- name: inputs
  description: The workspace's input tables and settings, typed and past the input gate.
  tables:
  - name: disputes
    description: Disputes of closed invoices, or of those in `billed/`. Fill in the outcome on the same row. A close freezes those that it credits.
    columns:
    - {name: dispute_id, data_type: varchar, description: 'Your id for it, never used again.'}
    - {name: invoice_number, data_type: varchar, description: The invoice in dispute.}
    - {name: amount, data_type: 'decimal(14, 2)', description: The amount claimed.}
    - {name: opened_on, data_type: date, description: When the written notice came.}
    - {name: resolved_on, data_type: date, description: When it was decided.}
    - {name: resolved_for, data_type: varchar, description: 'Who won: `company` sent the bill, and `customer` received it. A payer is the `customer`.'}
    - {name: credited, data_type: 'decimal(14, 2)', description: The part conceded to the customer; all of it if blank.}
    - {name: input_file, data_type: varchar, description: The file that the row came from.}
    - {name: input_row, data_type: integer, description: Its row in that file.}
  - name: payments
    description: 'Money received and given back. A close freezes the rows up to its bill date: they may then leave the file, but not change.'
    columns:
    - {name: payment_id, data_type: varchar, description: 'Your id for it, never used again.'}
    - {name: account_id, data_type: varchar, description: The account.}
    - {name: received_on, data_type: date, description: The day on which the money moved.}
    - {name: amount, data_type: 'decimal(14, 2)', description: Above 0; the kind gives the direction.}
    - {name: invoice_number, data_type: varchar, description: 'The invoice that it pays, ours or in `billed/`. If blank, our oldest. A payer must name one.'}
    - {name: kind, data_type: varchar, description: '`returned` is a payment that bounced. `deposit_applied` pays invoices out of the deposit.'}
    - {name: reverses, data_type: varchar, description: 'The payment_id that a `returned` or `refund` row reverses; if blank, the latest of the same amount.'}
    - {name: input_file, data_type: varchar, description: The file that the row came from.}
    - {name: input_row, data_type: integer, description: Its row in that file.}
- name: ledger
  description: What the closes froze.
  tables:
  - name: disputes
    description: The disputes of each close.
    columns:
    - {name: closed_period, data_type: date, description: The period whose close froze the row.}
    - {name: dispute_id, data_type: varchar, description: 'Your id for it, never used again.'}
    - {name: invoice_number, data_type: varchar, description: The invoice in dispute.}
    - {name: amount, data_type: 'decimal(18, 2)', description: The amount claimed.}
    - {name: opened_on, data_type: date, description: When the written notice came.}
    - {name: resolved_on, data_type: date, description: When it was decided.}
    - {name: resolved_for, data_type: varchar, description: 'Who won: `company` sent the bill, and `customer` received it. A payer is the `customer`.'}
    - {name: credited, data_type: 'decimal(18, 2)', description: The part conceded to the customer; all of it if blank.}
  - name: payments
    description: The payments of each close.
    columns:
    - {name: closed_period, data_type: date, description: The period whose close froze the row.}
    - {name: payment_id, data_type: varchar, description: 'Your id for it, never used again.'}
    - {name: account_id, data_type: varchar, description: The account.}
    - {name: received_on, data_type: date, description: The day on which the money moved.}
    - {name: amount, data_type: 'decimal(18, 2)', description: Above 0; the kind gives the direction.}
    - {name: invoice_number, data_type: varchar, description: 'The invoice that it pays, ours or in `billed/`. If blank, our oldest. A payer must name one.'}
    - {name: kind, data_type: varchar, description: '`returned` is a payment that bounced. `deposit_applied` pays invoices out of the deposit.'}
    - {name: reverses, data_type: varchar, description: 'The payment_id that a `returned` or `refund` row reverses; if blank, the latest of the same amount.'}
    - {name: undone_payment_id, data_type: varchar, description: The receipt that a return or refund reverses.}
