with rates as (
    select
        *,
        'shipped' as origin
    from {{ ref('tariff_rates') }}
    union all by name
    select
        *,
        'workspace' as origin
    from {{ source('inputs', 'rates') }}
)

select
    *,
    case when unit = 'minute_mile' then 'minute' else unit end as billed_unit
from rates
