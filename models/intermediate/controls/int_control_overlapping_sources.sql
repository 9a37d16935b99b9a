with revenue as (
    {{ revenue_per_minute('end_office') }}
),

arrivals as (
    select
        usage.end_office,
        usage.direction,
        usage.period,
        usage.usage_date,
        loads.source_name,
        coalesce(sum(usage.seconds) filter (where usage.record_state in ('accepted', 'held')), 0) as seconds
    from {{ ref('int_load_usage') }} as usage
    inner join {{ ref('stg_loads') }} as loads on usage.load_id = loads.load_id
    where usage.tariff_id is not null and usage.direction is not null
    group by all
),

-- Whatever the lesser sources add to a day may be calls that its main source has too.
shared_days as (
    select
        end_office,
        direction,
        period,
        usage_date,
        list(source_name) as sources,
        sum(seconds) - max(seconds) as added_seconds
    from arrivals
    group by end_office, direction, period, usage_date
    having count(*) > 1
),

months as (
    select
        end_office,
        direction,
        period,
        count(*) as days,
        min(usage_date) as first_day,
        list_sort(list_distinct(flatten(list(sources)))) as sources,
        {{ divide('sum(added_seconds)', '60') }} as minutes
    from shared_days
    group by end_office, direction, period
)

select
    'overlapping_sources' as rule,
    {{ finding_key(['months.end_office', 'months.direction', 'months.period']) }} as finding_key,
    case when months.minutes > 0 then 'high' else 'low' end as severity,
    months.period,
    months.end_office,
    {{ price('months.minutes', 'revenue.minute_usd') }} as amount_usd,
    concat(
        'The ', months.direction, ' calls of ', months.end_office, ' came from more than one source (',
        {{ first_few('months.sources') }}, ') on ', {{ counted('months.days', 'day') }}, ' from ', months.first_day,
        '. Records from a switch and from a tandem need not match, ',
        case
            when months.minutes > 0 then 'so up to ' || {{ counted('months.minutes', 'minute') }} || ' may count twice'
            else 'though here the second source adds no minutes'
        end,
        '. If both record the same calls, `tollbook unload` the files of one.'
    ) as message
from months
left join revenue on months.end_office = revenue.scope_id and months.direction = revenue.direction
