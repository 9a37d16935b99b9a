"""The columns of the ledger's Parquet files. A change here is a new format version of the ledger."""

MONEY = "decimal(18, 2)"

INVOICES = {
    "account_id": "varchar",
    "period": "date",
    "invoice_number": "varchar",
    "invoice_sequence": "bigint",
    "bill_date": "date",
    "due_date": "date",
    "total_usd": MONEY,
    "previous_balance_usd": MONEY,
    "payments_usd": MONEY,
    "written_off_usd": MONEY,
    "adjustments_usd": MONEY,
    "late_charges_usd": MONEY,
    "current_charges_usd": MONEY,
    "amount_due_usd": MONEY,
    "deposit_held_usd": MONEY,
    "bill_to_name": "varchar",
    "bill_to_address": "varchar",
    "carriers": "varchar",
    "account_kind": "varchar",
    "tariff_id": "varchar",
    "tariff_name": "varchar",
    "company_name": "varchar",
    "remittance_address": "varchar",
    "late_charge_pct": "decimal(5, 2)",
    "late_charge_repeats": "boolean",
    "dispute_by": "date",
}

INVOICE_LINES = {
    "account_id": "varchar",
    "period": "date",
    "invoice_number": "varchar",
    "line_number": "bigint",
    "kind": "varchar",
    "service_period": "date",
    "description": "varchar",
    "end_office": "varchar",
    "direction": "varchar",
    "traffic": "varchar",
    "route": "varchar",
    "jurisdiction": "varchar",
    "unit": "varchar",
    "item": "varchar",
    "service_id": "varchar",
    "quantity": "decimal(18, 2)",
    "rate": "decimal(24, 14)",
    "amount_usd": MONEY,
    "piu_pct": "decimal(5, 2)",
    "pvu_pct": "decimal(9, 6)",
    "section": "varchar",
    "charge_type": "varchar",
    "corrects_period": "date",
    "related_invoice": "varchar",
    "dispute_id": "varchar",
    "arose_on": "date",
}

FACTORS = {
    "closed_period": "date",
    "tariff_id": "varchar",
    "account_id": "varchar",
    "factor": "varchar",
    "percent": "decimal(7, 2)",
    "received_on": "date",
    "direction": "varchar",
    "traffic": "varchar",
    "effective_from": "date",
    "input_file": "varchar",
    "input_row": "integer",
}

PAYMENTS = {
    "closed_period": "date",
    "payment_id": "varchar",
    "account_id": "varchar",
    "received_on": "date",
    "amount": MONEY,
    "invoice_number": "varchar",
    "kind": "varchar",
    "reverses": "varchar",
    "undone_payment_id": "varchar",
}

DISPUTES = {
    "closed_period": "date",
    "dispute_id": "varchar",
    "invoice_number": "varchar",
    "amount": MONEY,
    "opened_on": "date",
    "resolved_on": "date",
    "resolved_for": "varchar",
    "credited": MONEY,
}

OPENING_BALANCES = {
    "closed_period": "date",
    "invoice_number": "varchar",
    "account_id": "varchar",
    "bill_date": "date",
    "amount": MONEY,
    "due_date": "date",
}

TABLES = {
    "invoices": INVOICES,
    "invoice_lines": INVOICE_LINES,
    "factors": FACTORS,
    "payments": PAYMENTS,
    "disputes": DISPUTES,
    "opening_balances": OPENING_BALANCES,
}
