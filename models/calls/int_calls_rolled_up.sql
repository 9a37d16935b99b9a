select
    usage_date,
    load_id,
    end_office,
    direction,
    carrier,
    route,
    traffic,
    call_jurisdiction,
    call_state,
    is_conflicting,
    unknown_in_trunk,
    unknown_out_trunk,
    calling_place is not null as has_calling_place,
    cast({{ whole_quotient('duration_ms', 3600000) }} as integer) as whole_hours,
    count(*) as records,
    cast(sum(duration_ms) as bigint) as duration_ms,
    cast(coalesce(sum(seizure_ms - duration_ms), 0) as bigint) as untimed_ms,
    cast(sum(cast(has_toll_free_query as integer)) as bigint) as toll_free_queries,
    cast(sum(cast(has_feature_query as integer)) as bigint) as feature_queries,
    cast(sum(cast(has_lnp_query as integer)) as bigint) as lnp_queries
from {{ ref('int_calls_classified') }}
group by all
