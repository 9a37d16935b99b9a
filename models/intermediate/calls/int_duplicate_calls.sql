with calls as (
    select * from {{ ref('int_calls_routed') }}
),

candidates as (
    select * from {{ ref('int_duplicate_candidates') }}
),

loads as (
    select * from {{ ref('stg_loads') }}
),

offices as (
    select * from {{ ref('int_office_places') }}
),

utc_offsets as (
    select * from {{ ref('stg_utc_offsets') }}
),

candidate_calls as (
    select
        calls.*,
        {{ cleaned('calls.calling_number') }} as calling_digits,
        {{ cleaned('calls.called_number') }} as called_digits
    from calls
    where {{ duplicate_hash() }} in (select candidates.duplicate_hash from candidates)
),

ordered as (
    select
        candidate_calls.*,
        loads.load_order,
        {{ in_utc('candidate_calls.started_at', 'utc_offsets') }} as started_at_utc
    from candidate_calls
    inner join loads on candidate_calls.load_id = loads.load_id
    left join offices on candidate_calls.end_office = offices.end_office
    left join utc_offsets
        on
            coalesce(candidate_calls.clock, offices.timezone, 'UTC') = utc_offsets.timezone
            and cast(candidate_calls.started_at as date) = utc_offsets.offset_date
),

-- The longest record of a call is kept, and of equally long ones the first loaded.
ranked as (
    select
        *,
        row_number() over same_call as record_number,
        first_value(duration_ms) over same_call as kept_duration_ms,
        first_value(coalesce(carrier, '')) over same_call as kept_carrier,
        first_value(route) over same_call as kept_route
    from ordered
    window same_call as (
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
where record_number > 1
