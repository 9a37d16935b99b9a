with revenue as (
    {{ revenue_per_minute('company') }} and direction = 'both'
),

-- Where the direction is known, only the carrier's side of the call matters.
sides as (
    select
        period,
        seconds,
        record_state,
        unnest(list_distinct([
            case when direction is distinct from 'originating' then unknown_in_trunk end,
            case when direction is distinct from 'terminating' then unknown_out_trunk end
        ])) as trunk
    from {{ ref('int_daily_usage') }}
    where
        seconds > 0
        and record_state in ('not_billable', 'held')
        and coalesce(unknown_in_trunk, unknown_out_trunk) is not null
),

trunks as (
    select
        {{ without_phone_numbers('sides.trunk') }} as name,
        min(sides.period) as first_period,
        max(sides.period) as last_period,
        {{ divide('sum(sides.seconds)', '60') }} as minutes,
        -- Held minutes are valued under held_usage.
        {{ divide("sum(sides.seconds) filter (where sides.record_state = 'not_billable')", '60') }} as unbilled_minutes
    from sides
    anti join {{ ref('int_trunk_carriers') }} as listed on sides.trunk = listed.trunk
    group by name
),

-- Extensions and subscribers' lines look like trunks too, so the small and the numbered share one finding.
pooled as (
    select
        case
            when trunks.minutes >= settings.controls_unknown_trunk_minutes and regexp_matches(trunks.name, '\pL')
                then trunks.name
        end as own_name,
        list(
            concat(trunks.name, ' (', {{ counted('trunks.minutes', 'minute') }}, ')')
            order by trunks.minutes desc, trunks.name asc
        ) as names,
        case when min(trunks.first_period) = max(trunks.last_period) then min(trunks.first_period) end as period,
        min(trunks.first_period) as first_period,
        sum(trunks.unbilled_minutes) as unbilled_minutes
    from trunks
    cross join {{ ref('stg_settings') }} as settings
    group by own_name
)

select
    'unknown_trunks' as rule,
    {{ finding_key(['pooled.own_name']) }} as finding_key,
    case when pooled.own_name is null then 'low' else 'medium' end as severity,
    pooled.period,
    {{ price('pooled.unbilled_minutes', 'revenue.minute_usd') }} as amount_usd,
    concat(
        'Calls since ', {{ month_name('pooled.first_period') }},
        {{ by_role(" are billed to no one, on ", " count toward no bill, on ") }},
        case when pooled.own_name is null then 'small or numbered trunks that are' else 'a trunk that is' end,
        ' not in inputs/trunks: ', {{ first_few('pooled.names') }},
        '. Add a carrier''s trunk there, and the next run ', {{ by_role("bills", "counts") }}, ' its calls. ',
        'Accept this finding for your own lines and extensions.'
    ) as message
from pooled
left join revenue on true
