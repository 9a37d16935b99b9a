{% set common = 'usage_date, end_office, direction, carrier, traffic, call_state, is_conflicting' %}
{% set classes = 'route, call_jurisdiction, unknown_in_trunk, unknown_out_trunk, has_calling_place, whole_hours' %}

with by_load_and_class as (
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
)

-- Each call is counted twice: by its class, with no load_id, and by its load, with no class. Kept by both at once,
-- a month of thousands of files would have millions of rows.
select
    {{ common }},
    {{ classes }},
    load_id,
    cast(sum(records) as bigint) as records,
    cast(sum(duration_ms) as bigint) as duration_ms,
    cast(sum(untimed_ms) as bigint) as untimed_ms,
    cast(sum(toll_free_queries) as bigint) as toll_free_queries,
    cast(sum(feature_queries) as bigint) as feature_queries,
    cast(sum(lnp_queries) as bigint) as lnp_queries
from by_load_and_class
-- The linter's DuckDB dialect cannot parse grouping sets.
group by grouping sets (({{ common }}, {{ classes }}), ({{ common }}, load_id))  -- noqa: PRS
