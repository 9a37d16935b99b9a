select
    end_office,
    effective_from,
    effective_to,
    input_file,
    input_row
from {{ source('inputs', 'revenue_sharing') }}
