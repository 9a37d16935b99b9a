select
    tariff_id,
    rule,
    value,
    direction,
    traffic,
    account_kind,
    effective_from,
    effective_to,
    section,
    input_file,
    input_row
from {{ ref('stg_tariff_rules') }}
order by all
