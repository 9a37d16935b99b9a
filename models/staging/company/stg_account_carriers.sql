select
    account_id,
    name,
    carrier,
    tariff_id,
    kind,
    address,
    pvu_applies,
    tax_exempt,
    effective_from,
    effective_to,
    ban,
    acna,
    ocn,
    input_file,
    input_row
from {{ source('inputs', 'accounts') }}
