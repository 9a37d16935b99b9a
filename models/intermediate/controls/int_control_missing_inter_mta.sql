with reported as (
    select * from {{ ref('int_reports_applied') }}
    where factor = 'inter_mta'
),

accounts as (
    select
        exposure.account_id,
        {{ sole_value('exposure.period') }} as period,
        {{ months_covered('exposure.period') }} as months,
        sum(exposure.minutes) as minutes
    from {{ ref('int_factor_exposure') }} as exposure
    anti join reported on exposure.account_id = reported.account_id and exposure.period = reported.period
    where exposure.takes_inter_mta
    group by exposure.account_id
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
        {{ by_role(
            "Ask the carrier for its traffic study",
            "Take the share that you and the carrier agreed,"
        ) }},
        ' and add an inter_mta row to inputs/factors.'
    ) as message
from accounts
