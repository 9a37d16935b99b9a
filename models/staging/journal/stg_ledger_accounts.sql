select
    shipped.role,
    coalesce(own.ledger_account, shipped.ledger_account) as ledger_account
from {{ ref('default_ledger_accounts') }} as shipped
left join {{ source('inputs', 'ledger_accounts') }} as own on shipped.role = own.role
