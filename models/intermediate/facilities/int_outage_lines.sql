-- The credit is on the monthly charge as it was billed for the month in which the outage began.
select
    {{ service_line_columns('months') }},
    months.quantity,
    months.rate,
    months.hold_reason,
    months.input_file,
    months.input_row,
    outages.period,
    outages.period as service_period,
    'credit' as kind,
    'outage' as line_type,
    cast(outages.started_at as date) as first_day,
    cast(outages.ended_at as date) as last_day,
    months.monthly_usd as whole_usd,
    -outages.credited_days as days,
    {{ for_days('months.monthly_usd', 'months.share_pct', '-outages.credited_days') }} as amount_usd,
    concat(
        'credit for ',
        case when outages.outages = 1 then 'an outage of' else outages.outages || ' outages totaling' end,
        ' ' || nullif(outages.seconds // 3600, 0) || ' h',
        ' ' || nullif(outages.seconds % 3600 // 60, 0) || ' min',
        ' ' || nullif(outages.seconds % 60, 0) || ' s',
        strftime(outages.started_at, ' from %H:%M'),
        case when outages.outcome = 'capped' then
                ' (' || {{ counted('outages.scheduled_days', 'day') }} || ' before the monthly cap)'
        end
    ) as label,
    months.monthly_text as price_text,
    outages.section
from {{ ref('int_outages_capped') }} as outages
inner join {{ ref('int_service_months') }} as months
    on outages.service_row = months.input_row and {{ period_of('outages.started_at') }} = months.service_period
where outages.credited_days > 0 and months.share_pct > 0
