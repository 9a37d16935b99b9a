select
    company,
    role,
    remittance_address,
    as_of
from {{ ref('stg_settings') }}
