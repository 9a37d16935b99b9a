select
    comparison_id,
    account_id,
    period,
    end_office,
    cause,
    element,
    effect,
    invoice_number,
    act_by,
    found_usd,
    abs(amount_usd) as open_usd,
    corrected_on
from {{ ref('int_variance_balances') }}
where bill_source = 'billed' and effect != 'unverified'
