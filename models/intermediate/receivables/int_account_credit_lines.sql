with calendar as (
    select * from {{ ref('int_billing_calendar') }}
),

-- A deposit earns by the dollar and the day. A new rate applies to the days not yet credited.
dollar_days as (
    select
        payments.account_id,
        payments.deposit_usd * greatest(calendar.cutoff - payments.value_date, 0) as quantity
    from {{ ref('int_payments_applied') }} as payments
    cross join calendar
    where payments.deposit_usd != 0
    union all
    select
        account_id,
        -quantity as quantity
    from {{ ref('stg_closed_lines') }}
    where charge_type = 'deposit_interest'
),

interest as (
    select
        dollar_days.account_id,
        settings.deposit_interest_pct,
        accounts.deposit_earns_interest_section as section,
        cast(sum(dollar_days.quantity) as decimal(18, 2)) as quantity
    from dollar_days
    cross join {{ ref('stg_settings') }} as settings
    inner join {{ ref('int_billed_accounts') }} as accounts on dollar_days.account_id = accounts.account_id
    where accounts.deposit_earns_interest
    group by all
)

select
    interest.account_id,
    'credit' as kind,
    'deposit_interest' as charge_type,
    calendar.first_open_period as service_period,
    'Interest on deposit to ' || strftime(calendar.cutoff, '%b %-d, %Y') || ': '
    || {{ plain_number('interest.deposit_interest_pct') }} || '% a year on '
    || {{ with_commas('interest.quantity') }} || ' dollar-days' as description,
    interest.quantity,
    -{{ divide(wide('interest.quantity') ~ ' * interest.deposit_interest_pct', '36500') }} as amount_usd,
    interest.section
from interest
cross join calendar
where amount_usd != 0

union all by name

-- X5 2.6.3.C, XO 2.5.2.1(b), Peerless 2.6.3(C).
select
    account_id,
    'credit' as kind,
    'dispute_credit' as charge_type,
    period as service_period,
    'Credit for dispute ' || dispute_id || ' on invoice ' || invoice_number as description,
    -credited_usd as amount_usd,
    invoice_number as related_invoice,
    dispute_id
from {{ ref('int_disputes') }}
where credited_usd > 0 and credited_period is null and not is_outside
