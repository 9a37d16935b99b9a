with reports as (
    select
        applied.account_id,
        applied.direction,
        applied.counts_from,
        min(applied.received_on) as received_on,
        min(applied.percent) as percent,
        {{ sole_value('applied.period') }} as period,
        {{ months_covered('applied.period') }} as months,
        {{ divide('sum(applied.interstate_seconds) * 100', 'sum(applied.known_seconds)', places=1) }} as measured_pct,
        {{ divide('sum(applied.known_seconds)', '60', places=0) }} as known_minutes,
        sum(applied.piu_minutes) as piu_minutes,
        {{ round2('sum((applied.percent - applied.measured_piu_pct) * applied.piu_point_usd)') }} as lost_usd
    from {{ ref('int_reports_applied') }} as applied
    cross join {{ ref('stg_settings') }} as settings
    where
        applied.factor = 'piu'
        and abs(applied.percent - applied.measured_piu_pct) > settings.controls_piu_gap_points
    group by applied.account_id, applied.direction, applied.counts_from
)

select
    'piu_mismatch' as rule,
    {{ finding_key(['account_id', 'direction', 'counts_from']) }} as finding_key,
    case when piu_minutes > 0 then 'medium' else 'low' end as severity,
    account_id,
    period,
    abs(lost_usd) as amount_usd,
    concat(
        account_id, {{ by_role(" reported a PIU of ", " got your PIU of ") }}, {{ plain_number('percent') }},
        '% on ', received_on, ', but its ',
        {{ with_commas('known_minutes') }}, ' ', direction, ' minutes of known jurisdiction ', months, ' are ',
        {{ plain_number('measured_pct') }}, '% interstate. The report splits ', {{ counted('piu_minutes', 'minute') }},
        case
            when lost_usd > 0 then ', which would bill ' || {{ dollars('lost_usd') }} || ' more at the measured PIU'
            when lost_usd < 0 then ', which would bill ' || {{ dollars('-lost_usd') }} || ' less at the measured PIU'
        end,
        {{ by_role(
            ". Ask the carrier for the call detail behind its report, or for a new one.",
            ". Measure your PIU again, and send the carrier a new report."
        ) }}
    ) as message
from reports
