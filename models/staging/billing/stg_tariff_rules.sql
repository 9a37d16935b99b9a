select
    *,
    'shipped' as origin
from {{ ref('tariff_rules') }}
union all by name
select
    *,
    'workspace' as origin
from {{ source('inputs', 'tariff_rules') }}
