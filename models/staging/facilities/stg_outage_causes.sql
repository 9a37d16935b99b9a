select
    * replace (cast(is_credited as boolean) as is_credited),
    'shipped' as origin
from {{ ref('catalogue_outage_causes') }}
union all by name
select
    *,
    'workspace' as origin
from {{ source('inputs', 'outage_causes') }}
