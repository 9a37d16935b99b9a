with calls as (
    select * from {{ ref('int_calls_routed') }}
),

offices as (
    select * from {{ ref('int_office_places') }}
),

-- Empty when every time is already its end office's. A join to no rows costs nothing.
clock_days as (
    select * from {{ ref('stg_clock_days') }}
    where
        exists (
            select 1 from {{ ref('stg_clock_days') }} as zones
            where zones.is_on_calls
        )
),

in_utc as (
    select
        calls.*,
        offices.state,
        offices.timezone as office_timezone,
        {{ in_utc('calls.started_at', 'clock_days') }} as converted_to_utc
    from calls
    left join offices on calls.end_office = offices.end_office
    left join clock_days on calls.clock = clock_days.timezone and cast(calls.started_at as date) = clock_days.clock_date
),

in_office_time as (
    select
        in_utc.*,
        coalesce({{ from_utc('in_utc.converted_to_utc', 'clock_days') }}, in_utc.started_at) as started_at_local
    from in_utc
    left join clock_days
        on
            coalesce(in_utc.office_timezone, 'UTC') = clock_days.timezone
            and cast(in_utc.converted_to_utc as date) = clock_days.clock_date
)

select
    *,
    cast(started_at_local as date) as usage_date
from in_office_time
