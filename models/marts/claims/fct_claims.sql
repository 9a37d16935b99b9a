select
    claim_id,
    account_id,
    period,
    effect,
    claimed_usd,
    recovered_usd,
    open_usd,
    status,
    days_open,
    days_to_recover,
    agreed_usd,
    given_up_usd,
    unmatched_usd,
    opened_on,
    ended_on,
    act_by,
    cause,
    end_office,
    invoice_numbers,
    reference,
    note
from {{ ref('int_claims') }}
order by account_id, period, opened_on, claim_id
