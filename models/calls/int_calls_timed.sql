with calls as (
    select * from {{ ref('int_calls_routed') }}
),

offices as (
    select * from {{ ref('int_office_places') }}
),

clock_days as (
    select * from {{ ref('stg_clock_days') }}
),

pending_days as (
    select * from {{ ref('stg_pending_days') }}
),

zoned as (
    select
        calls.*,
        offices.state,
        coalesce(offices.timezone, 'UTC') as office_timezone,
        coalesce(calls.clock, offices.timezone, 'UTC') as written_timezone
    from calls
    left join offices on calls.end_office = offices.end_office
),

-- A time in a repeated or skipped hour takes the offset from before the change.
in_utc as (
    select
        zoned.*,
        {{ add_seconds('zoned.started_at', '-case when zoned.started_at < clock_days.changes_at_local'
            ' then clock_days.offset_before else clock_days.offset_after end') }} as started_at_utc
    from zoned
    left join clock_days
        on zoned.written_timezone = clock_days.timezone and cast(zoned.started_at as date) = clock_days.clock_date
),

in_office_time as (
    select
        in_utc.*,
        case
            when in_utc.clock is null then in_utc.started_at
            else {{ add_seconds('in_utc.started_at_utc', 'case when in_utc.started_at_utc < clock_days.changes_at_utc'
                ' then clock_days.offset_before else clock_days.offset_after end') }}
        end as started_at_local
    from in_utc
    left join clock_days
        on
            -- A null key spares the calls that are already in the office's time a look-up.
            case when in_utc.clock is not null then in_utc.office_timezone end = clock_days.timezone
            and cast(in_utc.started_at_utc as date) = clock_days.clock_date
)

select
    in_office_time.*,
    cast(in_office_time.started_at_local as date) as usage_date
from in_office_time
where cast(in_office_time.started_at_local as date) in (select pending_days.usage_date from pending_days)
