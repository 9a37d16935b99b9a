with lost as (
    select
        *,
        count(*) over (partition by end_office, direction, usage_date) as basis_days
    from {{ ref('int_lost_days') }}
)

-- X5 2.9.1 estimates minutes only, so there are no queries. A carrier code's account is that of the lost day.
select
    carriers.account_id,
    {{ period_of('lost.usage_date') }} as period,
    lost.usage_date,
    lost.end_office,
    usage.carrier,
    usage.direction,
    usage.traffic,
    usage.route,
    usage.call_jurisdiction,
    {{ divide('sum(usage.seconds)', 'max(lost.basis_days)', places=3) }} as seconds,
    0 as toll_free_queries,
    0 as feature_queries,
    0 as lnp_queries
from lost
inner join {{ ref('int_daily_usage') }} as usage
    on
        lost.end_office = usage.end_office
        and lost.basis_date = usage.usage_date
        and lost.direction in ('', usage.direction)
inner join {{ ref('stg_account_carriers') }} as carriers
    on
        usage.tariff_id = carriers.tariff_id
        and usage.carrier = carriers.carrier
        and {{ in_effect('carriers', 'lost.usage_date') }}
where usage.record_state in ('accepted', 'held') and usage.seconds > 0
group by all
