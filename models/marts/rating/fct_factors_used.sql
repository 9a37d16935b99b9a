select
    account_id,
    period,
    direction,
    traffic,
    factor,
    cast(percent as decimal(5, 2)) as percent,
    received_on,
    effective_from,
    is_first_report,
    input_file,
    input_row
from {{ ref('int_factors_in_force') }}
where is_own_period
order by all
