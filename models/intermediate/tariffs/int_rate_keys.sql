with periods as (
    select * from {{ ref('int_effective_periods') }}
),

rules as (
    select * from {{ ref('int_traffic_rules') }}
),

-- The empty zone stands for every zone that no rate names.
zones as (
    select distinct
        tariff_id,
        unnest([coalesce(zone, ''), '']) as zone
    from {{ ref('stg_rates') }}
)

select
    row_number() over (
        order by
            periods.tariff_id, periods.contract_id, periods.starts_on, zones.zone,
            rules.direction, rules.traffic, routes.route
    ) as rate_key,
    periods.contract_id,
    periods.ends_on,
    coalesce(zones.zone, '') as zone,
    routes.route,
    rules.*
from periods
inner join rules on periods.tariff_id = rules.tariff_id and periods.starts_on = rules.starts_on
left join zones on periods.tariff_id = zones.tariff_id
cross join (values ('direct'), ('common'), ('tandem'), ('transit')) as routes (route)
where rules.direction = 'originating' or rules.traffic = 'standard'
