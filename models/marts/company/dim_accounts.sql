select
    account_id,
    name,
    tariff_id,
    kind,
    carriers,
    address,
    pvu_applies,
    tax_exempt
from {{ ref('int_accounts') }}
order by account_id
