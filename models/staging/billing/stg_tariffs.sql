select
    *,
    'shipped' as origin
from {{ ref('tariffs') }}
union all by name
select
    *,
    'workspace' as origin
from {{ source('inputs', 'tariffs') }}
