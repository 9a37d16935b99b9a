select
    period,
    hold_reason,
    tariff_id,
    account_id,
    end_office,
    carrier,
    direction,
    traffic,
    route,
    jurisdiction,
    unit,
    quantity,
    records,
    first_day,
    last_day,
    cure
from {{ ref('int_held_usage') }}
order by all
