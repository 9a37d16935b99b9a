with days as (
    select * from {{ ref('int_feed_calendar') }}
),

settings as (
    select * from {{ ref('stg_settings') }}
),

gaps as (
    select
        end_office,
        gap_start,
        max(usage_date) as gap_end,
        -- A lone early record is a wrong clock, and the silence after it is no gap.
        max(active_days_so_far) = 1 and count(*) > 28 as follows_stray_record
    from days
    where records = 0
    group by end_office, gap_start
),

-- A gap is judged by the four weeks on each side of it.
nearby_dates as (
    select
        gaps.*,
        unnest([gaps.gap_start - cast(steps.step as integer), gaps.gap_end + cast(steps.step as integer)]) as usage_date
    from gaps
    cross join generate_series(1, 28) as steps (step)
    where not gaps.follows_stray_record
),

nearby as (
    select
        nearby_dates.end_office,
        nearby_dates.gap_start,
        days.is_weekend,
        count(*) as day_count,
        count(*) filter (where days.records > 0) as active_days,
        sum(days.records) as records,
        sum(days.seconds) as seconds
    from nearby_dates
    inner join days on nearby_dates.end_office = days.end_office and nearby_dates.usage_date = days.usage_date
    where days.usage_date <= days.last_record_on
    group by all
),

-- Weekends are compared with weekends and weekdays with weekdays, where there are any.
usual as (
    select
        nearby.end_office,
        nearby.gap_start,
        kinds.is_weekend,
        nearby.records // nullif(nearby.active_days, 0) as usual_records,
        {{ divide('nearby.seconds', 'nearby.active_days', places=3) }} as usual_seconds,
        usual_records >= settings.controls_busy_day_records or (
            nearby.active_days * 100 >= nearby.day_count * settings.controls_regular_feed_pct
            and sum(nearby.active_days) over gap_kind >= 5
        ) as expects_records
    from nearby
    cross join (values (true), (false)) as kinds (is_weekend)
    cross join settings
    window gap_kind as (partition by nearby.end_office, nearby.gap_start, kinds.is_weekend)
    qualify row_number() over (gap_kind order by nearby.is_weekend = kinds.is_weekend desc) = 1
)

select
    days.end_office,
    days.usage_date,
    {{ period_of('days.usage_date') }} as period,
    cast(days.records as bigint) as records,
    cast(days.seconds as decimal(18, 3)) as seconds,
    coalesce(usual.expects_records, false) as is_missing,
    case when days.records > 0 then 'received' when is_missing then 'missing' else 'quiet' end as status,
    days.gap_start,
    cast(usual.usual_records as bigint) as usual_records,
    usual.usual_seconds
from days
left join usual
    on days.end_office = usual.end_office and days.gap_start = usual.gap_start and days.is_weekend = usual.is_weekend
