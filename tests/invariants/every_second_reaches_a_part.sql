with seconds as (
    select
        account_id,
        period,
        seconds
    from {{ ref('fct_daily_usage') }}
    where record_state != 'held'
    union all
    select
        account_id,
        period,
        -measured as seconds
    from {{ ref('fct_usage_parts') }}
    where unit = 'minute'
)

select
    account_id,
    period
from seconds
group by account_id, period
having sum(seconds) != 0
