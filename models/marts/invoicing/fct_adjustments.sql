select
    account_id,
    period,
    billed_usd,
    expected_usd,
    difference_usd,
    status,
    adjustment_usd,
    back_bill_by,
    is_over_limit
from {{ ref('int_adjustments') }}
order by account_id, period
