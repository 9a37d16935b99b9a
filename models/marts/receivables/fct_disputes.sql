select
    dispute_id,
    invoice_number,
    account_id,
    period,
    amount_usd,
    opened_on,
    dispute_by,
    is_late,
    status,
    resolved_on,
    credited_usd,
    credited_period,
    pay_by,
    is_opening_balance,
    is_outside
from {{ ref('int_disputes') }}
order by account_id, opened_on, dispute_id
