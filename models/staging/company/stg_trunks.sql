select
    trunk,
    carrier,
    route,
    end_office,
    input_file,
    input_row
from {{ source('inputs', 'trunks') }}
