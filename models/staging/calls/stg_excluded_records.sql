select
    load_id,
    line,
    record_state,
    column_name,
    reason,
    record_text,
    started_at
from {{ source('store', 'excluded_records') }}
