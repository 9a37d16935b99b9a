with calendar as (
    select * from {{ ref('int_billing_calendar') }}
),

items as (
    select * from {{ ref('int_open_items') }}
),

-- A closed month's books never change, so a payment entered late is booked in the first open one.
payments as (
    select
        matched.*,
        greatest({{ period_of('matched.received_on') }}, coalesce(matched.closed_period, calendar.first_open_period))
            as period,
        matched.receipt_kind = 'advance' and matched.named_invoice is null as waits_for_bill,
        matched.received_on <= calendar.cutoff as is_received
    from {{ ref('int_payments_matched') }} as matched
    cross join calendar
    where not matched.is_outside
),

-- An advance waits for the first bill after it (XO 2.5.3, Peerless 2.5.1); other money, for any bill at all.
first_bills as (
    select
        payments.payment_id,
        items.invoice_number,
        items.period,
        items.bill_date
    from payments
    inner join items on payments.account_id = items.account_id
    where
        payments.receipt_kind != 'deposit'
        and (
            not payments.waits_for_bill
            or (items.period >= payments.receipt_closed_period and not items.is_opening_balance)
        )
    qualify row_number() over (partition by payments.payment_id order by items.period, items.invoice_number) = 1
)

select
    payments.payment_id,
    payments.account_id,
    payments.received_on,
    payments.kind,
    cast(payments.amount as decimal(18, 2)) as amount_usd,
    payments.invoice_number,
    payments.undone_payment_id,
    payments.receipt_kind,
    cast(case when payments.receipt_kind = 'deposit' then 0 else payments.signed_usd end as decimal(18, 2))
        as receivable_usd,
    cast(
        case payments.receipt_kind
            when 'deposit' then payments.signed_usd
            when 'deposit_applied' then -payments.signed_usd
            else 0
        end as decimal(18, 2)
    ) as deposit_usd,
    case when payments.waits_for_bill then first_bills.invoice_number else payments.named_invoice end as applied_to,
    payments.value_date,
    case
        when first_bills.payment_id is null then null
        when payments.waits_for_bill then greatest(payments.value_date, first_bills.bill_date)
        else payments.value_date
    end as counts_from,
    payments.period,
    case
        when first_bills.payment_id is not null and payments.is_received
            then greatest(payments.period, first_bills.period)
    end as applied_period,
    payments.closed_period
from payments
left join first_bills on payments.payment_id = first_bills.payment_id
