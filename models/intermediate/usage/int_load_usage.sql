select * exclude (route, call_jurisdiction, unknown_in_trunk, unknown_out_trunk, has_calling_place, whole_hours)
from {{ ref('int_usage_matched') }}
where load_id is not null
