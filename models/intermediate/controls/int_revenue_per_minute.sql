with lines as (
    select
        unnest(['account', 'end_office', 'tariff', 'company']) as scope,
        unnest([account_id, end_office, tariff_id, '']) as scope_id,
        direction,
        quantity,
        rate
    from {{ ref('int_usage_charges') }}
    where unit = 'minute' and rate is not null
),

totals as (
    select
        scope,
        scope_id,
        coalesce(direction, 'both') as direction,
        sum(quantity) as minutes,
        sum({{ wide('quantity') }} * rate) as earned_usd
    from lines
    group by scope, scope_id, rollup(direction)
)

select
    scope,
    scope_id,
    direction,
    {{ divide('earned_usd', 'minutes', places=8, scale=8) }} as minute_usd
from totals
