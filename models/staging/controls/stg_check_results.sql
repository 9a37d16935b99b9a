select
    stage,
    subject,
    check_name,
    description,
    passed,
    rows_checked,
    rows_failed
from {{ source('quality', 'check_results') }}
