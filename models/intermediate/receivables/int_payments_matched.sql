with payments as (
    select entered.*
    from {{ ref('int_payments_entered') }} as entered
    cross join {{ ref('int_billing_calendar') }} as calendar
    where entered.closed_period is not null or entered.received_on <= calendar.cutoff
),

-- The close freezes the choice made for a row that names nothing.
matched as (
    select
        payments.* exclude (payments.undone_payment_id),
        coalesce(payments.undone_payment_id, payments.reverses, reversals.undone_payment_id) as undone_payment_id
    from payments
    left join {{ ref('int_matched_reversals') }} as reversals on payments.payment_id = reversals.payment_id
)

-- A return or a refund is its receipt with the sign changed.
select
    matched.* exclude (matched.is_outside),
    coalesce(undone.is_outside, matched.is_outside) as is_outside,
    coalesce(undone.kind, matched.kind) as receipt_kind,
    coalesce(undone.invoice_number, matched.invoice_number) as named_invoice,
    case when undone.payment_id is null then matched.closed_period else undone.closed_period end
        as receipt_closed_period,
    -- XO 2.5.2.5, Peerless 2.6.2(E): funds that were not available were never paid.
    coalesce(case when matched.kind = 'returned' then undone.received_on end, matched.received_on) as value_date,
    case when matched.kind in ('returned', 'refund') then -matched.amount else matched.amount end as signed_usd
from matched
left join payments as undone on matched.undone_payment_id = undone.payment_id
