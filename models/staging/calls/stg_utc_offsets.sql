select
    timezone,
    offset_date,
    offset_before,
    offset_after,
    changes_at_utc,
    changes_at_local,
    is_on_calls
from {{ source('store', 'utc_offsets') }}
