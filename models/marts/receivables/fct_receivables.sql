with items as (
    select * from {{ ref('int_open_items') }}
),

calendar as (
    select * from {{ ref('int_billing_calendar') }}
),

dispute_credits as (
    select * from {{ ref('int_dispute_credits') }}
),

printed as (
    select
        printed_on,
        sum(credit_usd) as credit_usd
    from dispute_credits
    group by printed_on
),

invoices as (
    select
        items.*,
        date '0001-01-01' as owed_from,
        items.total_usd + coalesce(printed.credit_usd, 0) as owed_usd
    from items
    left join printed on items.invoice_number = printed.printed_on
),

credits as (
    select
        account_id,
        applied_to as invoice_number,
        date '0001-01-01' as counts_from,
        receivable_usd as credit_usd
    from {{ ref('fct_payments') }}
    where applied_period is not null
    union all
    select
        account_id,
        invoice_number,
        date '0001-01-01' as counts_from,
        credit_usd
    from dispute_credits
),

days as (
    select distinct
        items.account_id,
        calendar.as_of as day
    from items
    cross join calendar
),

unpaid as (
    {{ unpaid_amounts('days', 'invoices', 'credits') }}
),

disputed as (
    select
        invoice_number,
        sum(amount_usd) as amount_usd
    from {{ ref('fct_disputes') }}
    where status = 'open'
    group by invoice_number
)

select
    items.invoice_number,
    items.account_id,
    items.period,
    items.bill_date,
    items.due_date,
    cast(items.total_usd as decimal(18, 2)) as total_usd,
    unpaid.unpaid_usd as open_usd,
    cast(coalesce(disputed.amount_usd, 0) as decimal(18, 2)) as disputed_usd,
    cast(
        case
            when unpaid.unpaid_usd > 0 then greatest(unpaid.day - coalesce(items.due_date, items.bill_date), 0) else 0
        end as integer
    ) as days_past_due,
    case
        when days_past_due = 0 then 'current'
        when days_past_due <= 30 then '1-30'
        when days_past_due <= 60 then '31-60'
        when days_past_due <= 90 then '61-90'
        else 'over 90'
    end as age_bucket,
    items.is_opening_balance
from items
inner join unpaid on items.invoice_number = unpaid.invoice_number
left join disputed on items.invoice_number = disputed.invoice_number
order by items.account_id, items.bill_date, items.period, items.invoice_number
