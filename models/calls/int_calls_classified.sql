with calls as (
    select * from {{ ref('int_calls_timed') }}
),

duplicates as (
    select * from {{ ref('int_call_duplicates') }}
),

area_codes as (
    select * from {{ ref('int_area_code_places') }}
),

cleaned as (
    select
        *,
        {{ area_code_of('calling_number') }} as calling_area_code,
        {{ area_code_of('called_number') }} as called_area_code,
        {{ area_code_of('charge_number') }} as charge_area_code
    from calls
),

placed as (
    select
        cleaned.*,
        coalesce(calling.place, charge.place) as calling_place,
        called.place as called_place,
        coalesce(cleaned.direction = 'originating' and called.is_toll_free, false) as is_toll_free
    from cleaned
    left join area_codes as calling on cleaned.calling_area_code = calling.area_code
    left join area_codes as called on cleaned.called_area_code = called.area_code
    left join area_codes as charge on cleaned.charge_area_code = charge.area_code
),

classified as (
    select
        *,
        case when is_toll_free then 'toll_free' else 'standard' end as traffic,
        -- The company's own end is in the tariff's state unless its number says otherwise.
        case
            when direction = 'originating' and called_place is null then 'unknown'
            when direction = 'terminating' and calling_place is null then 'unknown'
            when state is null or direction is null then 'unknown'
            when coalesce(calling_place, state) = state and coalesce(called_place, state) = state
                then 'intrastate'
            else 'interstate'
        end as call_jurisdiction,
        coalesce(toll_free_query and direction = 'originating', is_toll_free) as has_toll_free_query,
        coalesce(feature_query, false) as has_feature_query,
        coalesce(lnp_query, false) as has_lnp_query
    from placed
)

select
    classified.*,
    coalesce(duplicates.is_conflicting, false) as is_conflicting,
    case
        when duplicates.line is not null then 'duplicate'
        when classified.direction is null then 'not_billable'
        when
            classified.duration_ms > 0
            or classified.has_toll_free_query
            or classified.has_feature_query
            or classified.has_lnp_query
            then 'billable'
        else 'not_billable'
    end as call_state
from classified
left join duplicates on classified.load_id = duplicates.load_id and classified.line = duplicates.line
