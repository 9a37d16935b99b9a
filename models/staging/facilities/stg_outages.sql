select
    service_id,
    started_at,
    ended_at,
    cause,
    input_file,
    input_row
from {{ source('inputs', 'outages') }}
