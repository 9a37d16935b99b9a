with payments as (
    select entered.*
    from {{ ref('stg_payments') }} as entered
    cross join {{ ref('int_billing_calendar') }} as calendar
    where entered.closed_period is not null or entered.received_on <= calendar.cutoff
),

-- A row that names nothing undoes the latest receipt of its amount. The close freezes that choice.
likeliest as (
    select
        undoing.payment_id,
        receipts.payment_id as undone_payment_id
    from payments as undoing
    inner join payments as receipts
        on
            undoing.account_id = receipts.account_id
            and undoing.amount = receipts.amount
            and undoing.received_on >= receipts.received_on
    where
        undoing.kind in ('returned', 'refund')
        and undoing.closed_period is null
        and receipts.kind in ('payment', 'advance', 'deposit')
        and (undoing.invoice_number is null or receipts.kind != 'deposit')
        and coalesce(undoing.invoice_number = receipts.invoice_number, true)
    qualify
        row_number() over (
            partition by undoing.payment_id order by receipts.received_on desc, receipts.payment_id desc
        ) = 1
),

matched as (
    select
        payments.* exclude (payments.undone_payment_id),
        coalesce(payments.undone_payment_id, payments.reverses, likeliest.undone_payment_id) as undone_payment_id
    from payments
    left join likeliest on payments.payment_id = likeliest.payment_id
)

-- A return or a refund is its receipt with the sign changed.
select
    matched.*,
    coalesce(undone.kind, matched.kind) as receipt_kind,
    coalesce(undone.invoice_number, matched.invoice_number) as named_invoice,
    case when undone.payment_id is null then matched.closed_period else undone.closed_period end
        as receipt_closed_period,
    -- XO 2.5.2.5, Peerless 2.6.2(E): funds that were not available were never paid.
    coalesce(case when matched.kind = 'returned' then undone.received_on end, matched.received_on) as value_date,
    case when matched.kind in ('returned', 'refund') then -matched.amount else matched.amount end as signed_usd
from matched
left join payments as undone on matched.undone_payment_id = undone.payment_id
