select
    * replace (cast(starts_above as boolean) as starts_above),
    'shipped' as origin
from {{ ref('catalogue_outage_schedules') }}
union all by name
select
    *,
    'workspace' as origin
from {{ source('inputs', 'outage_schedules') }}
