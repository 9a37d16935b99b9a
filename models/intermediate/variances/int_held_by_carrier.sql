with groups as (
    select * from {{ ref('int_compared_groups') }}
),

held_records as (
    select
        period,
        {{ code_key('end_office') }} as end_office,
        direction,
        traffic,
        route,
        carrier,
        unnest(['minute', 'toll_free_query', 'feature_query', 'lnp_query']) as unit,
        unnest([
            {{ divide('sum(seconds)', '60') }}, sum(toll_free_queries), sum(feature_queries), sum(lnp_queries)
        ]) as quantity
    from {{ ref('int_daily_usage') }}
    where record_state = 'held'
    group by period, end_office, direction, traffic, route, carrier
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
    sum(held.quantity) as quantity,
    bool_or(accounts.account_id is null or coalesce(list_contains(accounts.carriers, held.carrier), true))
        as may_be_theirs
from groups
inner join held_records as held
    on
        groups.period = held.period
        and {{ code_key('groups.end_office') }} = held.end_office
        and groups.direction = held.direction
        and groups.unit = held.unit
        and {{ filled_columns_match('groups', 'held', ['traffic', 'route']) }}
left join accounts on groups.account_id = accounts.account_id
where held.quantity > 0
group by groups.comparison_id, held.carrier
