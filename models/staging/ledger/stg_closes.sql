select
    period,
    bill_date,
    closed_on,
    allowed_held,
    accepted_adjustments,
    version,
    fingerprint
from {{ source('ledger', 'closes') }}
