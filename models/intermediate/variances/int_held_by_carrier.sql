with groups as (
    select * from {{ ref('int_compared_groups') }}
),

held_records as (
    select
        usage_date,
        {{ code_key('end_office') }} as end_office,
        direction,
        traffic,
        route,
        carrier,
        unnest(['minute', 'toll_free_query', 'feature_query', 'lnp_query']) as unit,
        unnest([
            sum(seconds), sum(toll_free_queries), sum(feature_queries), sum(lnp_queries)
        ]) as measured
    from {{ ref('int_daily_usage') }}
    where record_state = 'held'
    group by usage_date, end_office, direction, traffic, route, carrier
),

accounts as (
    select
        account_id,
        list(carrier) as carriers
    from {{ ref('stg_account_carriers') }}
    group by account_id
)

select
    groups.comparison_id,
    {{ divide('sum(held.measured)', "case when groups.unit = 'minute' then 60 else 1 end") }} as quantity,
    bool_or(accounts.account_id is null or coalesce(list_contains(accounts.carriers, held.carrier), true))
        as may_be_theirs
from groups
inner join held_records as held
    on
        held.usage_date between groups.usage_from and groups.usage_thru
        and {{ code_key('groups.end_office') }} = held.end_office
        and groups.direction = held.direction
        and groups.unit = held.unit
        and {{ filled_columns_match('groups', 'held', ['traffic', 'route']) }}
left join accounts on groups.account_id = accounts.account_id
where held.measured > 0 and groups.is_usage
group by groups.comparison_id, groups.unit, held.carrier
