{% set common -%}
    usage_date, end_office, carrier, is_originating, is_to_toll_free, has_duration, record_note,
    toll_free_query, feature_query, lnp_query
{%- endset %}
{% set classes = 'route, has_state, is_from_state, is_to_state, unknown_in_trunk, unknown_out_trunk, whole_hours' %}

-- Each call is counted twice: by its class, with no load_id, and by its load, with no class. Kept by both at once,
-- a month of thousands of files would have nearly a row a call.
with alike_calls as (
    select
        {{ common }},
        {{ classes }},
        load_id,
        count(*) as records,
        cast(sum(chargeable_ms) as bigint) as duration_ms,
        cast(coalesce(sum(seized_ms - chargeable_ms), 0) as bigint) as untimed_ms
    from {{ ref('int_calls_with_jurisdiction') }}
    -- The linter's DuckDB dialect cannot parse grouping sets.
    group by grouping sets (({{ common }}, {{ classes }}), ({{ common }}, load_id))  -- noqa: PRS
),

classified as (
    {{ classified('alike_calls') }}
)

select
    usage_date,
    load_id,
    end_office,
    case when is_originating then 'originating' when not is_originating then 'terminating' end as direction,
    carrier,
    route,
    traffic,
    case when load_id is null then call_jurisdiction end as call_jurisdiction,
    call_state,
    record_note,
    unknown_in_trunk,
    unknown_out_trunk,
    case when load_id is null then is_from_state is not null end as has_calling_place,
    whole_hours,
    records,
    duration_ms,
    untimed_ms,
    case when has_toll_free_query then records else 0 end as toll_free_queries,
    case when has_feature_query then records else 0 end as feature_queries,
    case when has_lnp_query then records else 0 end as lnp_queries
from classified
where usage_date in (select pending_days.usage_date from {{ ref('stg_pending_days') }} as pending_days)
