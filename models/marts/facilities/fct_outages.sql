select
    account_id,
    service_id,
    period,
    started_at,
    ended_at,
    outages,
    seconds,
    cause,
    scheduled_days,
    credited_days,
    outcome,
    section,
    service_row,
    input_file,
    input_row
from {{ ref('int_outages_capped') }}
order by account_id, service_id, started_at, input_row, period
