select
    finding_id,
    reason,
    accepted_by,
    accepted_on,
    expires_on,
    input_file,
    input_row
from {{ source('inputs', 'accepted_findings') }}
