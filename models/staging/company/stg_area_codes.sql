select
    coalesce(reported.area_code, shipped.area_code) as area_code,
    coalesce(reported.place, shipped.place) as place
from {{ ref('area_codes') }} as shipped
full join {{ source('inputs', 'npa_report') }} as reported on shipped.area_code = reported.area_code
