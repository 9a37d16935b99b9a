select
    rate_key,
    end_office,
    unit,
    jurisdiction,
    element,
    element_rate,
    is_per_mile,
    miles,
    billing_pct,
    added_rate,
    is_contract,
    is_interstate_rate,
    effective_from,
    section,
    input_file,
    input_row
from {{ ref('int_office_rate_elements') }}
order by all
