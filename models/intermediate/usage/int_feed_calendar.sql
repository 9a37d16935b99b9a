with settings as (
    select * from {{ ref('stg_settings') }}
),

received as (
    select
        usage.end_office,
        usage.usage_date,
        sum(usage.records) as records,
        sum(usage.seconds) as seconds
    from {{ ref('int_daily_usage') }} as usage
    cross join settings
    where usage.tariff_id is not null and usage.record_state != 'duplicate' and usage.usage_date <= settings.as_of
    group by usage.end_office, usage.usage_date
),

-- Records are due to the end of the latest month loaded. A file that spills into the 1st does not start a month.
spans as (
    select
        received.end_office,
        min(received.usage_date) as first_record_on,
        max(received.usage_date) as last_record_on,
        least(last_day(max(max(received.usage_date)) over () - 1), settings.as_of - 1) as due_until
    from received
    cross join settings
    group by received.end_office, settings.as_of
),

calendar as (
    select
        end_office,
        last_record_on,
        cast(unnest(generate_series(first_record_on, greatest(last_record_on, due_until), interval 1 day)) as date)
            as usage_date
    from spans
)

select
    calendar.*,
    isodow(calendar.usage_date) > 5 as is_weekend,
    coalesce(received.records, 0) as records,
    coalesce(received.seconds, 0) as seconds,
    count(received.usage_date) over so_far as active_days_so_far,
    case when received.usage_date is null then max(received.usage_date) over so_far + 1 end as gap_start
from calendar
left join received on calendar.end_office = received.end_office and calendar.usage_date = received.usage_date
window so_far as (partition by calendar.end_office order by calendar.usage_date)
