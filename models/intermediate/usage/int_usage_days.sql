select
    account_id,
    period,
    usage_date,
    end_office,
    direction,
    traffic,
    route,
    call_jurisdiction,
    seconds,
    toll_free_queries,
    feature_queries,
    lnp_queries,
    false as is_estimated
from {{ ref('int_daily_usage') }}
where record_state = 'accepted'
union all by name
select
    * exclude (carrier),
    true as is_estimated
from {{ ref('int_estimated_usage') }}
