with items as (
    {{ shipped_and_entered(ref('catalogue_items'), source('inputs', 'items')) }}
)

select
    tariff_id,
    item,
    description,
    case when origin = 'shipped' then 'intrastate' else jurisdiction end as jurisdiction,
    monthly,
    per_mile,
    one_time,
    additional,
    effective_from,
    effective_to,
    account_id,
    category,
    terminations,
    icb,
    formula,
    days,
    percent,
    early_price,
    late_price,
    up_to_quantity,
    cast(is_ceiling as boolean) as is_ceiling,
    cast(apportioned as boolean) as apportioned,
    taxable,
    section,
    input_file,
    input_row,
    origin
from items
