select
    end_office,
    usage_date,
    period,
    records,
    seconds,
    is_missing,
    status,
    gap_start,
    usual_records,
    usual_seconds
from {{ ref('int_feed_days') }}
order by end_office, usage_date
