with revenue as (
    {{ revenue_per_minute('tariff') }}
),

rules as (
    select
        tariff_id,
        direction,
        traffic,
        min(timed_from_seizure_section) as section
    from {{ ref('int_traffic_rules') }}
    where timed_from_seizure
    group by tariff_id, direction, traffic
),

untimed as (
    select
        loads.source_name,
        usage.tariff_id,
        usage.direction,
        usage.period,
        concat_ws(' ', usage.tariff_id, rules.section) as authority,
        {{ divide('sum(usage.untimed_ms)', '60000') }} as minutes
    from {{ ref('int_load_usage') }} as usage
    inner join {{ ref('stg_loads') }} as loads on usage.load_id = loads.load_id
    inner join rules
        on usage.tariff_id = rules.tariff_id and usage.direction = rules.direction and usage.traffic = rules.traffic
    where usage.record_state != 'duplicate' and usage.untimed_ms > 0
    group by all
),

sources as (
    select
        untimed.source_name,
        {{ sole_value('untimed.period') }} as period,
        {{ months_covered('untimed.period') }} as months,
        list(distinct untimed.direction order by untimed.direction) as directions,
        string_agg(distinct untimed.authority, ', ' order by untimed.authority) as authorities,
        sum(untimed.minutes) as minutes,
        sum({{ price('untimed.minutes', 'revenue.minute_usd') }}) as amount_usd
    from untimed
    left join revenue on untimed.tariff_id = revenue.scope_id and untimed.direction = revenue.direction
    group by untimed.source_name
)

select
    'untimed_seconds' as rule,
    {{ finding_key(['source_name']) }} as finding_key,
    'low' as severity,
    period,
    amount_usd,
    concat(
        'Calls of source ', source_name, ' are timed from the answer, but the tariff (', authorities, ') times ',
        array_to_string(directions, ' and '), ' calls from seizure, which would add up to ',
        {{ counted('minutes', 'minute') }}, ' ', months,
        '. If the switch''s start time is when the trunk was seized, add `timed_from_seizure: [',
        array_to_string(directions, ', '), ']` to that source in tollbook.yml.'
    ) as message
from sources
