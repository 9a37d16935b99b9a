-- Known codes already have one spelling. Unknown ones get one here.
select
    invoice_number,
    min(account_id) over (partition by lower(account_id)) as account_id,
    period,
    min(end_office) over (partition by lower(end_office)) as end_office,
    direction,
    jurisdiction,
    quantity,
    rate,
    amount,
    unit,
    traffic,
    route,
    nullif(element, 'composite') as element,
    miles,
    bill_date,
    item,
    service_id,
    kind,
    input_file,
    input_row,
    item is null and service_id is null and coalesce(kind, 'usage') = 'usage' as is_usage
from {{ source('inputs', 'billed') }}
