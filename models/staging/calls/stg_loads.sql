select
    load_id,
    load_order,
    file_name,
    fingerprint,
    source_name,
    format,
    records_read
from {{ source('store', 'loads') }}
