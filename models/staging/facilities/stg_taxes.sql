select
    tax,
    percent,
    tariff_id,
    account_id,
    jurisdiction,
    applies_to,
    effective_from,
    effective_to,
    section,
    input_file,
    input_row
from {{ source('inputs', 'taxes') }}
