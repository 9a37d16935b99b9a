with revenue as (
    select * from {{ ref('int_revenue_per_minute') }}
),

-- A line with no rate has nothing to be estimated from.
held as (
    select
        held.* exclude (held.cure),
        case when held.account_id is null then {{ without_phone_numbers('held.cure') }} else held.cure end as cure,
        case when held.tariff_id is not null then held.end_office end as known_office,
        case
            when held.unit = 'minute' and held.hold_reason != 'no_rate'
                then {{ price('held.quantity', 'revenue.minute_usd') }}
        end as estimated_usd,
        case
            when terms.back_billing_months < 1200
                then cast(last_day(held.period) + to_months(terms.back_billing_months) as date)
        end as bill_by
    from {{ ref('int_held_usage') }} as held
    left join {{ ref('int_accounts') }} as accounts on held.account_id = accounts.account_id
    left join {{ ref('int_tariff_terms') }} as terms
        on held.tariff_id = terms.tariff_id and coalesce(accounts.kind, 'ixc') = terms.account_kind
    left join revenue
        on
            revenue.scope = case when held.tariff_id is null then 'company' else 'tariff' end
            and coalesce(held.tariff_id, '') = revenue.scope_id
            and held.direction = revenue.direction
),

-- All that one cure releases is one finding.
causes as (
    select
        hold_reason,
        cure,
        {{ sole_value('account_id') }} as account_id,
        {{ sole_value('period') }} as period,
        {{ sole_value('known_office') }} as end_office,
        {{ months_covered('period') }} as months,
        sum(quantity) filter (where unit = 'minute') as minutes,
        sum(quantity) filter (where unit != 'minute') as queries,
        sum(estimated_usd) as amount_usd,
        min(first_day) as first_day,
        min(bill_by) as act_by
    from held
    group by hold_reason, cure
),

aged as (
    select
        causes.*,
        greatest(settings.as_of - causes.first_day, 0) as age_days,
        age_days > settings.controls_overdue_days as is_overdue
    from causes
    cross join {{ ref('stg_settings') }} as settings
)

select
    'held_usage' as rule,
    {{ finding_key(['hold_reason', 'cure']) }} as finding_key,
    case when is_overdue then 'high' else 'medium' end as severity,
    account_id,
    period,
    end_office,
    amount_usd,
    case when not {{ is_payer() }} then act_by end as act_by,
    concat(
        'Usage ', months, ' is held (', hold_reason, ')',
        {{ by_role(" and on no invoice: ", ", so its bills cannot be verified: ") }},
        concat_ws(
            ' and ',
            case when minutes is not null then {{ counted('minutes', 'minute') }} end,
            case when queries is not null then {{ counted('queries', 'query', 'queries') }} end
        ),
        '. The oldest, of ', first_day, ', is ', {{ counted('age_days', 'day') }}, ' old. ', cure
    ) as message
from aged
