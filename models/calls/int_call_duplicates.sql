with calls as (
    select * from {{ ref('int_calls_routed') }}
),

suspects as (
    select * from {{ ref('int_call_suspects') }}
),

loads as (
    select * from {{ ref('stg_loads') }}
),

offices as (
    select * from {{ ref('int_office_places') }}
),

clock_days as (
    select * from {{ ref('stg_clock_days') }}
),

suspect_calls as (
    select
        calls.*,
        {{ cleaned('calls.calling_number') }} as calling_digits,
        {{ cleaned('calls.called_number') }} as called_digits
    from calls
    where {{ copy_hash() }} in (select suspects.copy_hash from suspects)
),

ordered as (
    select
        suspect_calls.*,
        loads.load_order,
        {{ in_utc('suspect_calls.started_at', 'clock_days') }} as started_at_utc
    from suspect_calls
    inner join loads on suspect_calls.load_id = loads.load_id
    left join offices on suspect_calls.end_office = offices.end_office
    left join clock_days
        on
            coalesce(suspect_calls.clock, offices.timezone, 'UTC') = clock_days.timezone
            and cast(suspect_calls.started_at as date) = clock_days.clock_date
),

-- The longest copy is kept, and of equally long ones the first loaded.
ranked as (
    select
        *,
        row_number() over copies as copy_number,
        first_value(duration_ms) over copies as kept_duration_ms,
        first_value(coalesce(carrier, '')) over copies as kept_carrier,
        first_value(route) over copies as kept_route
    from ordered
    window copies as (
        partition by
            end_office, direction, started_at_utc, calling_digits, called_digits, call_id,
            case when call_id is null then duration_ms end
        order by duration_ms desc, load_order asc, line asc
    )
)

select
    load_id,
    line,
    duration_ms != kept_duration_ms or coalesce(carrier, '') != kept_carrier or route != kept_route as is_conflicting
from ranked
where copy_number > 1
