select
    end_office,
    tariff_id,
    state,
    timezone,
    zone,
    transport_miles,
    billing_pct,
    territory
from {{ ref('int_end_offices') }}
order by end_office
