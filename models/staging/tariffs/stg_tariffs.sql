with tariffs as (
    {{ shipped_and_entered(ref('tariffs'), source('inputs', 'tariffs')) }}
)

select
    tariff_id,
    name,
    state,
    status,
    effective_from,
    section,
    rounding_section,
    input_file,
    input_row,
    origin
from tariffs
