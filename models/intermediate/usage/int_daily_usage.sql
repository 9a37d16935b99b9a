select * exclude (load_id)
from {{ ref('int_usage_matched') }}
where load_id is null
