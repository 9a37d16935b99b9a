select
    upper(trunk) as trunk,
    carrier,
    route,
    upper(end_office) as end_office
from {{ ref('stg_trunks') }}
