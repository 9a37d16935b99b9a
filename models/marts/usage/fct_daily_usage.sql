with usage as (
    select * from {{ ref('int_daily_usage') }}
    where record_state in ('accepted', 'held')
    union all by name
    select
        *,
        'estimated' as record_state,
        0 as records
    from {{ ref('int_estimated_usage') }}
)

select
    usage_date,
    period,
    account_id,
    end_office,
    carrier,
    direction,
    traffic,
    route,
    call_jurisdiction,
    record_state,
    hold_reason,
    cast(sum(records) as bigint) as records,
    cast(sum(seconds) as decimal(18, 3)) as seconds,
    cast(sum(toll_free_queries) as bigint) as toll_free_queries,
    cast(sum(feature_queries) as bigint) as feature_queries,
    cast(sum(lnp_queries) as bigint) as lnp_queries
from usage
group by all
order by all
