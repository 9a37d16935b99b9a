with tariff_rules as (
    {{ shipped_and_entered(ref('tariff_rules'), source('inputs', 'tariff_rules')) }}
)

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
    input_row,
    origin
from tariff_rules
