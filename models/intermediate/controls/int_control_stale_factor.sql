-- Only the report that the latest usage draws on can still be renewed.
with latest as (
    select *
    from {{ ref('int_reports_applied') }}
    qualify period = max(period) over (partition by tariff_id, reported_by, factor)
),

reports as (
    select
        latest.tariff_id,
        latest.reported_by,
        latest.factor,
        latest.received_on,
        latest.period,
        date_diff('month', latest.received_on, latest.period) as age_months,
        list_sort(list(distinct {{ plain_number('latest.percent') }} || '%')) as percents
    from latest
    cross join {{ ref('stg_settings') }} as settings
    where date_diff('month', latest.received_on, latest.period) > settings.controls_stale_factor_months
    group by all
)

select
    'stale_factor' as rule,
    {{ finding_key(['tariff_id', 'reported_by', 'factor', 'received_on']) }} as finding_key,
    'low' as severity,
    reported_by as account_id,
    concat(
        'The ', factor, ' of ', array_to_string(percents, ' and '), ' for ', coalesce(reported_by, tariff_id),
        ' dates from ', received_on, ', ', {{ counted('age_months', 'month') }}, ' before the usage of ',
        {{ month_name('period') }}, '. It holds until it is replaced. ',
        case
            when (factor = 'pvu_company') != {{ is_payer() }} then 'Measure it again'
            else 'Ask the carrier for a new report'
        end,
        ' and add a row to inputs/factors.'
    ) as message
from reports
