select
    load_id,
    fault,
    evidence,
    cure,
    wrong_ms,
    tested_ms,
    is_whole
from {{ source('store', 'source_doubts') }}
