with outage_causes as (
    {{ shipped_and_entered(ref('catalogue_outage_causes'), source('inputs', 'outage_causes')) }}
)

select
    tariff_id,
    cause,
    cast(is_credited as boolean) as is_credited,
    section,
    input_file,
    input_row,
    origin
from outage_causes
