with payments as (
    {{ frozen_or_entered(
        source('ledger', 'payments'), source('inputs', 'payments'), 'payment_id'
    ) }}
)

select
    payment_id,
    account_id,
    received_on,
    amount,
    invoice_number,
    kind,
    reverses,
    closed_period,
    undone_payment_id,
    input_file,
    input_row
from payments
