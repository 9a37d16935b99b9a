with calendar as (
    select * from {{ ref('int_billing_calendar') }}
),

items as (
    select * from {{ ref('int_open_items') }}
),

payments as (
    select received.*
    from {{ ref('fct_payments') }} as received
    cross join calendar
    where received.received_on <= calendar.as_of and not received.is_outside
),

movements as (
    select
        account_id,
        period,
        total_usd as billed_usd
    from items
    union all by name
    -- These are in the invoice's total, and are shown apart from what it charges.
    select
        lines.account_id,
        lines.period,
        -lines.amount_usd as billed_usd,
        -lines.amount_usd as credited_usd
    from {{ ref('stg_closed_lines') }} as lines
    semi join items on lines.invoice_number = items.invoice_number
    where lines.charge_type in ('dispute_credit', 'deposit_interest')
    union all by name
    select
        account_id,
        period,
        deposit_usd,
        receivable_usd as advance_usd
    from payments
    union all by name
    select
        account_id,
        applied_period as period,
        case when kind != 'write_off' then receivable_usd end as paid_usd,
        case when kind = 'write_off' then receivable_usd end as credited_usd,
        -receivable_usd as advance_usd
    from payments
    where applied_period is not null
),

months as (
    select
        movements.account_id,
        cast(unnest(generate_series(
            min(movements.period), greatest(max(movements.period), max(calendar.as_of)), interval 1 month
        )) as date) as period
    from movements
    cross join calendar
    group by movements.account_id
),

by_month as (
    select
        months.account_id,
        {% for amount in ['billed_usd', 'paid_usd', 'credited_usd', 'deposit_usd', 'advance_usd'] %}
            {{ sum_usd('movements.' ~ amount) }} as {{ amount }},
        {% endfor %}
        months.period
    from months
    left join movements on months.account_id = movements.account_id and months.period = movements.period
    group by months.account_id, months.period
)

select
    account_id,
    period,
    cast(
        sum(billed_usd - paid_usd - credited_usd) over so_far - (billed_usd - paid_usd - credited_usd)
        as decimal(18, 2)
    ) as opening_usd,
    billed_usd,
    paid_usd,
    credited_usd,
    cast(sum(billed_usd - paid_usd - credited_usd) over so_far as decimal(18, 2)) as closing_usd,
    cast(sum(deposit_usd) over so_far as decimal(18, 2)) as deposit_held_usd,
    cast(sum(advance_usd) over so_far as decimal(18, 2)) as advance_held_usd
from by_month
window so_far as (partition by account_id order by period)
order by account_id, period
