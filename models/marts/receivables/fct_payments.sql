select
    payment_id,
    account_id,
    received_on,
    kind,
    amount_usd,
    invoice_number,
    undone_payment_id,
    receipt_kind,
    receivable_usd,
    deposit_usd,
    applied_to,
    value_date,
    counts_from,
    period,
    applied_period,
    closed_period
from {{ ref('int_payments_applied') }}
order by account_id, received_on, payment_id
