{{ config(materialized='view') }}

with calls as (
    select * from {{ ref('int_calls_timed') }}
),

-- No record is in two of these.
combined as (
    select
        load_id,
        line,
        record_note,
        duration_ms,
        seizure_ms
    from {{ ref('int_connections') }}
    union all
    select
        load_id,
        line,
        record_note,
        duration_ms,
        duration_ms as seizure_ms
    from {{ ref('int_paired_events') }}
    union all
    select
        load_id,
        line,
        record_note,
        null as duration_ms,
        null as seizure_ms
    from {{ ref('int_calls_compared') }}
    where record_note is not null
),

area_codes as (
    select * from {{ ref('int_area_code_places') }}
),

cleaned as (
    select
        calls.*,
        combined.record_note,
        coalesce(combined.duration_ms, calls.duration_ms) as chargeable_ms,
        coalesce(combined.seizure_ms, calls.seizure_ms) as seized_ms,
        coalesce(calls.state, '') as home,
        {{ area_code_of('calls.calling_number') }} as calling_area_code,
        {{ area_code_of('calls.called_number') }} as called_area_code,
        {{ area_code_of('calls.charge_number') }} as charge_area_code,
        case
            when calls.dialed_number is not null
                then {{ written_area_code('calls.dialed_number') }} in ({{ toll_free_codes() }})
        end as is_dialed_toll_free
    from calls
    left join combined on calls.load_id = combined.load_id and calls.line = combined.line
)

select
    cleaned.*,
    cleaned.direction = 'originating' as is_originating,
    cleaned.state is not null as has_state,
    cleaned.chargeable_ms > 0 as has_duration,
    cast({{ whole_quotient('cleaned.chargeable_ms', 3600000) }} as integer) as whole_hours,
    -- These two are null for a number with no place.
    coalesce(calling.place, charge.place) = cleaned.home as is_from_state,
    called.place = cleaned.home as is_to_state,
    coalesce(called.is_toll_free or cleaned.is_dialed_toll_free, false) as is_to_toll_free
from cleaned
left join area_codes as calling on cleaned.calling_area_code = calling.area_code
left join area_codes as called on cleaned.called_area_code = called.area_code
left join area_codes as charge on cleaned.charge_area_code = charge.area_code
