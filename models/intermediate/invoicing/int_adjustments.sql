with compared as (
    select
        account_id,
        period,
        sum(expected_usd) as expected_usd,
        sum(billed_usd) as billed_usd,
        sum(expected_usd - billed_usd) as difference_usd
    from {{ ref('int_charges_compared') }}
    group by account_id, period
    having bool_or(expected_usd != billed_usd)
),

earlier as (
    select
        account_id,
        corrects_period as period,
        {{ sum_usd('amount_usd', "charge_type != 'dispute_offset'") }} as adjusted_usd,
        {{ sum_usd('amount_usd', "charge_type = 'dispute_offset'") }} as offset_usd
    from {{ ref('stg_closed_lines') }}
    where kind = 'adjustment'
    group by account_id, corrects_period
),

conceded as (
    select
        account_id,
        period,
        sum(credited_usd) as credited_usd
    from {{ ref('int_disputes') }}
    where credited_usd > 0 and not is_opening_balance and not is_outside
    group by account_id, period
),

judged as (
    select
        compared.*,
        {{ add_months('last_day(compared.period)', 'accounts.back_billing_months') }} as back_bill_by,
        case
            when held.account_id is not null then 'usage_held'
            -- X5 2.6.3.C.4, Peerless 2.6.3(C)(4).
            when conceded.credited_usd > 0 and accounts.credited_dispute_settles_period then 'settled'
            -- X5 2.6.2.D, Peerless 2.6.3(C)(5). An overcharge is credited at any age.
            when compared.difference_usd > 0 and back_bill_by < calendar.bill_date then 'time_barred'
            else 'pending'
        end as status,
        -- Where a dispute settles nothing, an overcharge that it has already credited is not credited twice.
        least(
            coalesce(conceded.credited_usd, 0),
            greatest(-compared.difference_usd - coalesce(earlier.adjusted_usd, 0), 0)
        ) - coalesce(earlier.offset_usd, 0) as offset_usd
    from compared
    cross join {{ ref('int_billing_calendar') }} as calendar
    inner join {{ ref('int_billed_accounts') }} as accounts on compared.account_id = accounts.account_id
    left join {{ ref('int_billed_now_held') }} as held
        on compared.account_id = held.account_id and compared.period = held.period
    left join earlier on compared.account_id = earlier.account_id and compared.period = earlier.period
    left join conceded on compared.account_id = conceded.account_id and compared.period = conceded.period
),

adjusted as (
    select
        *,
        case when status = 'pending' then difference_usd + offset_usd else 0 end as adjustment_usd
    from judged
)

select
    adjusted.account_id,
    adjusted.period,
    cast(adjusted.billed_usd as decimal(18, 2)) as billed_usd,
    cast(adjusted.expected_usd as decimal(18, 2)) as expected_usd,
    cast(adjusted.difference_usd as decimal(18, 2)) as difference_usd,
    adjusted.status,
    cast(adjusted.adjustment_usd as decimal(18, 2)) as adjustment_usd,
    adjusted.back_bill_by,
    greatest(
        sum(greatest(adjusted.adjustment_usd, 0)) over by_account,
        sum(greatest(-adjusted.adjustment_usd, 0)) over by_account
    ) > settings.adjustment_limit_usd as is_over_limit
from adjusted
cross join {{ ref('stg_settings') }} as settings
window by_account as (partition by adjusted.account_id)
