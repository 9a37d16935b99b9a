select
    *,
    coalesce(effective_from, received_on) as counts_from
from {{ source('ledger', 'factors') }}
