select
    max(period) as period,
    max(bill_date) as bill_date
from {{ source('ledger', 'closing') }}
