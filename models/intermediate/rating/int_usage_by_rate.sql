with daily as (
    select
        *,
        false as is_estimated
    from {{ ref('int_daily_usage') }}
    where record_state = 'accepted'
    union all by name
    select
        *,
        true as is_estimated
    from {{ ref('int_estimated_usage') }}
),

-- Usage is rated for each of the company's own periods, and again for each bill that has other dates.
usage as (
    select
        *,
        period as usage_from,
        last_day(period) as usage_thru,
        true as is_own_period
    from daily
    union all by name
    select
        daily.* replace (windows.period as period),
        windows.usage_from,
        windows.usage_thru,
        false as is_own_period
    from daily
    inner join {{ ref('int_bill_windows') }} as windows
        on daily.account_id = windows.account_id and daily.usage_date between windows.usage_from and windows.usage_thru
    where not windows.is_calendar_month
),

rate_keys as (
    select * from {{ ref('int_rate_keys') }}
),

rates as (
    select * from {{ ref('stg_rates') }}
),

-- A query is a service only where the tariff or the account's contract has a rate for it at some date.
accounts as (
    select
        accounts.account_id,
        accounts.tariff_id,
        coalesce(max(rates.account_id), '') as contract_id,
        list(distinct rates.billed_unit) as sold_units
    from {{ ref('int_accounts') }} as accounts
    left join rates
        on
            accounts.tariff_id = rates.tariff_id
            and coalesce(rates.account_id, accounts.account_id) = accounts.account_id
    group by accounts.account_id, accounts.tariff_id
),

offices as (
    select
        offices.end_office,
        coalesce(max(rates.zone), '') as rate_zone
    from {{ ref('int_end_offices') }} as offices
    left join rates on offices.tariff_id = rates.tariff_id and offices.zone = rates.zone
    group by offices.end_office
),

by_rate_key as (
    select
        usage.account_id,
        usage.period,
        usage.usage_from,
        usage.usage_thru,
        usage.is_own_period,
        usage.end_office,
        usage.direction,
        usage.traffic,
        usage.route,
        usage.is_estimated,
        rate_keys.rate_key,
        case when rate_keys.call_detail_decides then usage.call_jurisdiction else 'unknown' end as jurisdiction,
        min(usage.usage_date) as first_day,
        max(usage.usage_date) as last_day,
        sum(usage.seconds) as seconds,
        sum(usage.toll_free_queries) as toll_free_queries,
        sum(usage.feature_queries) as feature_queries,
        sum(usage.lnp_queries) as lnp_queries
    from usage
    inner join accounts on usage.account_id = accounts.account_id
    inner join offices on usage.end_office = offices.end_office
    inner join rate_keys
        on
            accounts.tariff_id = rate_keys.tariff_id
            and accounts.contract_id = rate_keys.contract_id
            and offices.rate_zone = rate_keys.zone
            and usage.direction = rate_keys.direction
            and usage.traffic = rate_keys.traffic
            and usage.route = rate_keys.route
            and usage.usage_date between rate_keys.starts_on and rate_keys.ends_on
    group by all
),

by_unit as (
    select
        * exclude (seconds, toll_free_queries, feature_queries, lnp_queries),
        unnest(['minute', 'toll_free_query', 'feature_query', 'lnp_query']) as unit,
        unnest(cast([seconds, toll_free_queries, feature_queries, lnp_queries] as decimal(18, 3)[])) as measured
    from by_rate_key
)

select by_unit.*
from by_unit
inner join accounts on by_unit.account_id = accounts.account_id
where by_unit.unit = 'minute' or (by_unit.measured > 0 and list_contains(accounts.sold_units, by_unit.unit))
