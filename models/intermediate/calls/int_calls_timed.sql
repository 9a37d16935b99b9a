{{ config(materialized='view') }}

with calls as (
    {{ routed(ref('stg_calls')) }}
),

offices as (
    select * from {{ ref('int_office_places') }}
),

-- Empty when every time is already its end office's. A join to no rows costs nothing.
utc_offsets as (
    select * from {{ ref('stg_utc_offsets') }}
    where
        exists (
            select 1 from {{ ref('stg_utc_offsets') }} as zones
            where zones.is_on_calls
        )
),

in_utc as (
    select
        calls.*,
        offices.state,
        offices.timezone as office_timezone,
        {{ in_utc('calls.started_at', 'utc_offsets') }} as converted_to_utc
    from calls
    left join offices on calls.end_office = offices.end_office
    left join utc_offsets
        on calls.clock = utc_offsets.timezone and cast(calls.started_at as date) = utc_offsets.offset_date
),

in_office_time as (
    select
        in_utc.*,
        coalesce({{ from_utc('in_utc.converted_to_utc', 'utc_offsets') }}, in_utc.started_at) as started_at_local
    from in_utc
    left join utc_offsets
        on
            coalesce(in_utc.office_timezone, 'UTC') = utc_offsets.timezone
            and cast(in_utc.converted_to_utc as date) = utc_offsets.offset_date
)

select
    *,
    cast(started_at_local as date) as usage_date
from in_office_time
