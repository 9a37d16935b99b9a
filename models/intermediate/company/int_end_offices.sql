select
    offices.end_office,
    offices.tariff_id,
    tariffs.state,
    offices.timezone,
    coalesce(offices.zone, terms.default_zone) as zone,
    offices.transport_miles,
    cast(coalesce(offices.billing_pct, 100) as decimal(5, 2)) as billing_pct,
    offices.territory
from {{ ref('stg_end_offices') }} as offices
inner join {{ ref('stg_tariffs') }} as tariffs on offices.tariff_id = tariffs.tariff_id
inner join {{ ref('int_tariff_terms') }} as terms on offices.tariff_id = terms.tariff_id and terms.account_kind = 'ixc'
