select
    * replace (cast(is_ceiling as boolean) as is_ceiling, cast(apportioned as boolean) as apportioned),
    'intrastate' as jurisdiction,
    'shipped' as origin
from {{ ref('catalogue_items') }}
union all by name
select
    *,
    'workspace' as origin
from {{ source('inputs', 'items') }}
