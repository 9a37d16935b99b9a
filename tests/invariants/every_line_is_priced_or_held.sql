select part_id
from {{ ref('fct_usage_charges') }}
where (amount_usd is null) = (hold_reason is null) or quantity <= 0
