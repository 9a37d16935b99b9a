with eras as (
    select * from {{ ref('int_rate_eras') }}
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
            eras.tariff_id, eras.contract_id, eras.era_start, zones.zone, rules.direction, rules.traffic, routes.route
    ) as rate_key,
    eras.contract_id,
    eras.era_end,
    coalesce(zones.zone, '') as zone,
    routes.route,
    rules.*
from eras
inner join rules on eras.tariff_id = rules.tariff_id and eras.era_start = rules.era_start
left join zones on eras.tariff_id = zones.tariff_id
cross join (values ('direct'), ('common'), ('tandem'), ('transit')) as routes (route)
where rules.direction = 'originating' or rules.traffic = 'standard'
