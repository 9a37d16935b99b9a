with revenue as (
    {{ revenue_per_minute('account') }} and direction = 'both'
),

calls as (
    select
        usage.account_id,
        usage.period,
        usage.end_office,
        settings.controls_long_call_hours as limit_hours,
        sum(usage.records) as calls,
        max(usage.whole_hours) as longest_hours,
        list(distinct cast(usage.usage_date as varchar) order by cast(usage.usage_date as varchar)) as dates,
        {{ divide('sum(usage.seconds)', '60') }} as minutes
    from {{ ref('int_daily_usage') }} as usage
    cross join {{ ref('stg_settings') }} as settings
    where usage.record_state = 'accepted' and usage.whole_hours >= settings.controls_long_call_hours
    group by all
)

select
    'long_calls' as rule,
    {{ finding_key(['calls.account_id', 'calls.period', 'calls.end_office']) }} as finding_key,
    'medium' as severity,
    calls.account_id,
    calls.period,
    calls.end_office,
    {{ price('calls.minutes', 'revenue.minute_usd') }} as amount_usd,
    concat(
        calls.account_id, {{ by_role(" is billed ", " may bill you ") }},
        {{ counted('calls.minutes', 'minute') }}, ' for ',
        {{ counted('calls.calls', 'call') }}, ' of ', {{ counted('calls.limit_hours', 'hour') }}, ' or more at ',
        calls.end_office, ', on ', {{ first_few('calls.dates') }}, '. The longest ran ',
        {{ counted('calls.longest_hours', 'full hour') }},
        '. Check the switch for a hung trunk, and the source for durations that are not in seconds. ',
        '`tollbook explain ', calls.account_id, ' ', strftime(calls.period, '%Y-%m'), ' --calls FILE` lists the calls.'
    ) as message
from calls
left join revenue on calls.account_id = revenue.scope_id
