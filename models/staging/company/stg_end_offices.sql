select
    end_office,
    tariff_id,
    timezone,
    zone,
    transport_miles,
    billing_pct,
    territory,
    input_file,
    input_row
from {{ source('inputs', 'end_offices') }}
