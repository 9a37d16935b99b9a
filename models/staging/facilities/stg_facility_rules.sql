select
    * replace (cast(uses_usage_piu as boolean) as uses_usage_piu),
    'shipped' as origin
from {{ ref('catalogue_facility_rules') }}
union all by name
select
    *,
    'workspace' as origin
from {{ source('inputs', 'facility_rules') }}
