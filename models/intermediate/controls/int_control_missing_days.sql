with revenue as (
    {{ revenue_per_minute('end_office') }} and direction = 'both'
),

not_estimated as (
    select days.*
    from {{ ref('int_feed_days') }} as days
    anti join {{ ref('int_estimated_usage') }} as estimated
        on days.end_office = estimated.end_office and days.usage_date = estimated.usage_date
    where days.is_missing
),

-- A gap belongs to the month in which it starts, so a feed that has stopped is one finding however long it stays so.
gaps as (
    select
        end_office,
        {{ period_of('gap_start') }} as first_period,
        {{ sole_value('period') }} as period,
        count(*) as days,
        list(cast(usage_date as varchar) order by usage_date) as dates,
        max(usual_records) as usual_records,
        {{ divide('sum(usual_seconds)', '60') }} as minutes
    from not_estimated
    group by end_office, first_period
)

select
    'missing_days' as rule,
    {{ finding_key(['gaps.end_office', 'gaps.first_period']) }} as finding_key,
    case when gaps.usual_records >= settings.controls_busy_day_records then 'high' else 'low' end as severity,
    gaps.period,
    gaps.end_office,
    {{ price('gaps.minutes', 'revenue.minute_usd') }} as amount_usd,
    concat(
        gaps.end_office, ' has no records on ', {{ counted('gaps.days', 'day') }}, ': ', {{ first_few('gaps.dates') }},
        '. A usual day has ', {{ counted('gaps.usual_records', 'record') }}, ', so about ',
        {{ counted('gaps.minutes', 'minute') }}, ' may be unrecorded. Put the missing files in cdrs/. ',
        'If the recordings are lost, list the days in inputs/estimates.'
    ) as message
from gaps
cross join {{ ref('stg_settings') }} as settings
left join revenue on gaps.end_office = revenue.scope_id
