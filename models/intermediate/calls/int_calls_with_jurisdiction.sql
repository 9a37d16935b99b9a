{{ config(materialized='view') }}

with calls as (
    select * from {{ ref('int_calls_timed') }}
),

duplicates as (
    select * from {{ ref('int_duplicate_calls') }}
),

area_codes as (
    select * from {{ ref('int_area_code_places') }}
),

cleaned as (
    select
        *,
        coalesce(state, '') as home,
        {{ area_code_of('calling_number') }} as calling_area_code,
        {{ area_code_of('called_number') }} as called_area_code,
        {{ area_code_of('charge_number') }} as charge_area_code
    from calls
)

select
    cleaned.*,
    cleaned.direction = 'originating' as is_originating,
    cleaned.state is not null as has_state,
    cleaned.duration_ms > 0 as has_duration,
    cast({{ whole_quotient('cleaned.duration_ms', 3600000) }} as integer) as whole_hours,
    -- These two are null for a number with no place.
    coalesce(calling.place, charge.place) = cleaned.home as is_from_state,
    called.place = cleaned.home as is_to_state,
    coalesce(called.is_toll_free, false) as is_to_toll_free,
    -- Null for a call that is no duplicate.
    duplicates.is_conflicting as is_conflicting_duplicate
from cleaned
left join area_codes as calling on cleaned.calling_area_code = calling.area_code
left join area_codes as called on cleaned.called_area_code = called.area_code
left join area_codes as charge on cleaned.charge_area_code = charge.area_code
left join duplicates on cleaned.load_id = duplicates.load_id and cleaned.line = duplicates.line
