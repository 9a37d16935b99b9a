select
    account_id,
    name,
    tariff_id,
    kind,
    carriers,
    address,
    pvu_applies,
    tax_exempt,
    ban,
    acna,
    ocn
from {{ ref('int_accounts') }}
order by account_id
