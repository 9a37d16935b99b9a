with estimated as (
    select distinct
        end_office,
        usage_date
    from {{ ref('fct_daily_usage') }}
    where record_state = 'estimated'
)

select
    days.end_office,
    days.usage_date,
    days.period,
    days.records,
    days.seconds,
    days.is_missing,
    days.status,
    days.gap_start,
    days.usual_records,
    days.usual_seconds,
    estimated.usage_date is not null as is_estimated
from {{ ref('int_feed_days') }} as days
left join estimated on days.end_office = estimated.end_office and days.usage_date = estimated.usage_date
order by days.end_office, days.usage_date
