select
    tariff_id,
    name,
    state,
    coalesce(status, 'effective') as status,
    effective_from,
    origin,
    rounding_section
from {{ ref('stg_tariffs') }}
order by tariff_id
