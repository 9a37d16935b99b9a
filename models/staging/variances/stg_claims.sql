select
    claim_id,
    account_id,
    period,
    effect,
    amount,
    opened_on,
    cause,
    end_office,
    reference,
    agreed,
    recovered,
    closed_on,
    note,
    input_file,
    input_row
from {{ source('inputs', 'claims') }}
