with rates as (
    {{ shipped_and_entered(ref('tariff_rates'), source('inputs', 'rates')) }}
)

select
    tariff_id,
    element,
    jurisdiction,
    unit,
    rate,
    effective_from,
    effective_to,
    direction,
    traffic,
    route,
    zone,
    miles,
    account_id,
    section,
    input_file,
    input_row,
    origin,
    case when unit = 'minute_mile' then 'minute' else unit end as billed_unit
from rates
