select
    end_office,
    lost_on,
    coalesce(lost_through, lost_on) as lost_through,
    direction,
    input_file,
    input_row
from {{ source('inputs', 'estimates') }}
