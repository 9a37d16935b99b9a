with payments as (
    select
        *,
        false as is_outside
    from {{ ref('int_payments_applied') }}
    union all by name
    select
        *,
        {{ round2('0') }} as receivable_usd,
        {{ round2('0') }} as deposit_usd,
        true as is_outside
    from {{ ref('int_outside_payments') }}
)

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
    closed_period,
    is_outside
from payments
order by account_id, received_on, payment_id
