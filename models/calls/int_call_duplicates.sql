with calls as (
    select * from {{ ref('int_calls_timed') }}
),

suspects as (
    select * from {{ ref('int_call_suspects') }}
),

loads as (
    select * from {{ ref('stg_loads') }}
),

suspect_calls as (
    select
        calls.*,
        {{ cleaned('calls.calling_number') }} as calling_digits,
        {{ cleaned('calls.called_number') }} as called_digits
    from calls
    where {{ hash_of(copy_key()) }} in (select suspects.copy_hash from suspects)
),

ordered as (
    select
        suspect_calls.*,
        loads.load_order
    from suspect_calls
    inner join loads on suspect_calls.load_id = loads.load_id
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
        partition by {{ copy_key() }}, calling_digits, called_digits
        order by duration_ms desc, load_order asc, line asc
    )
)

select
    load_id,
    line,
    duration_ms != kept_duration_ms or coalesce(carrier, '') != kept_carrier or route != kept_route as is_conflicting
from ranked
where copy_number > 1
