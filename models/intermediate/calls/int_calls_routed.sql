{{ config(materialized='view') }}

with calls as (
    select * from {{ ref('stg_calls') }}
),

trunks as (
    select * from {{ ref('int_trunk_carriers') }}
),

-- What the record itself says comes first, then the trunk that the call came in on, then the one that it left on.
directed as (
    select
        coalesce(calls.direction, in_trunks.in_direction, out_trunks.out_direction) as found_direction,
        {% for column in ['carrier', 'route', 'end_office'] %}
            case
                when calls.{{ column }} is not null then calls.{{ column }}
                when coalesce(calls.direction, in_trunks.in_direction) = in_trunks.in_direction
                    then in_trunks.{{ column }}
                when coalesce(calls.direction, out_trunks.out_direction) = out_trunks.out_direction
                    then out_trunks.{{ column }}
            end as found_{{ column }},
        {% endfor %}
        calls.*
    from calls
    left join trunks as in_trunks on calls.in_trunk = in_trunks.trunk
    left join trunks as out_trunks on calls.out_trunk = out_trunks.trunk
)

select
    load_id,
    line,
    started_at,
    clock,
    calling_number,
    called_number,
    charge_number,
    calling_number_digits,
    called_number_digits,
    charge_number_digits,
    call_id,
    toll_free_query,
    feature_query,
    lnp_query,
    seizure_ms,
    found_direction as direction,
    found_carrier as carrier,
    found_end_office as end_office,
    coalesce(found_route, 'direct') as route,
    case when timed_from_seizure in (found_direction, 'both') then seizure_ms else duration_ms end as duration_ms,
    case when found_direction is null or found_carrier is null then in_trunk end as unknown_in_trunk,
    case when found_direction is null or found_carrier is null then out_trunk end as unknown_out_trunk
from directed
