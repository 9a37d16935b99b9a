select
    load_id,
    load_order,
    file_name,
    fingerprint,
    source_name,
    format,
    records_read,
    store_format,
    nullif(reload_reason, '') as reload_reason
from {{ source('store', 'loads') }}
