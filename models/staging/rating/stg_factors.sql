select
    tariff_id,
    account_id,
    factor,
    percent,
    received_on,
    direction,
    traffic,
    effective_from,
    input_file,
    input_row,
    coalesce(effective_from, received_on) as counts_from
from {{ source('inputs', 'factors') }}
