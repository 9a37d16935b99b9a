-- Known codes already have one spelling. Unknown ones get one here.
select
    * replace (
        min(account_id) over (partition by lower(account_id)) as account_id,
        min(end_office) over (partition by lower(end_office)) as end_office,
        nullif(element, 'composite') as element
    ),
    item is null and service_id is null and coalesce(kind, 'usage') = 'usage' as is_usage
from {{ source('inputs', 'billed') }}
