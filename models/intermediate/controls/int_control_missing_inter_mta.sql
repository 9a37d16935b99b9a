with reported as (
    select * from {{ ref('int_reports_applied') }}
    where factor = 'inter_mta'
),

accounts as (
    select
        stakes.account_id,
        {{ sole_value('stakes.period') }} as period,
        {{ months_covered('stakes.period') }} as months,
        sum(stakes.minutes) as minutes
    from {{ ref('int_factor_stakes') }} as stakes
    anti join reported on stakes.account_id = reported.account_id and stakes.period = reported.period
    where stakes.takes_inter_mta
    group by stakes.account_id
)

select
    'missing_inter_mta' as rule,
    {{ finding_key(['account_id']) }} as finding_key,
    'medium' as severity,
    account_id,
    period,
    concat(
        'Wireless account ', account_id, ' has no interMTA report, so its terminating traffic ', months, ' (',
        {{ counted('minutes', 'minute') }}, ') counts as local and goes free. ',
        'Ask the carrier for its traffic study and add an inter_mta row to inputs/factors.'
    ) as message
from accounts
