select
    payment_id,
    account_id,
    received_on,
    kind,
    cast(amount as decimal(18, 2)) as amount_usd,
    invoice_number,
    undone_payment_id,
    receipt_kind,
    named_invoice as applied_to,
    value_date,
    {{ period_of('received_on') }} as period,
    -- A return or a refund that reverses no one receipt keeps its own kind.
    case when receipt_kind in ('payment', 'advance', 'returned', 'refund') then signed_usd else 0 end as paid_usd
from {{ ref('int_payments_matched') }}
where is_outside
