with reports as (
    select
        tariff_id,
        account_id,
        factor,
        direction,
        traffic,
        counts_from,
        cast(min(percent) as decimal(5, 2)) as percent
    from {{ ref('stg_factors') }}
    where factor in ('pvu_customer', 'pvu_company')
    group by all
),

-- XO 2.3.4.F.2(c): a move of more than five points is a ground for dispute.
jumps as (
    select
        reports.*,
        {{ finding_key([
            'reports.tariff_id', 'reports.account_id', 'reports.factor',
            'reports.direction', 'reports.traffic', 'reports.counts_from',
        ]) }} as report_key,
        lag(reports.percent) over (
            partition by reports.tariff_id, reports.account_id, reports.factor, reports.direction, reports.traffic
            order by reports.counts_from
        ) as previous_pct
    from reports
    cross join {{ ref('stg_settings') }} as settings
    qualify abs(reports.percent - previous_pct) > settings.controls_pvu_jump_points
),

-- A point of one party's factor moves the PVU by the share that the other's leaves.
exposure as (
    select
        {{ finding_key([
            'tariff_id', 'reported_by', 'factor', 'report_direction', 'report_traffic', 'counts_from',
        ]) }} as report_key,
        sum(
            {{ wide('pvu_point_usd', 8) }} * 0.01
            * (100 - coalesce(case when factor = 'pvu_customer' then pvu_company_pct else pvu_customer_pct end, 0))
        ) as point_usd
    from {{ ref('int_reports_applied') }}
    where factor in ('pvu_customer', 'pvu_company')
    group by report_key
)

select
    'pvu_jump' as rule,
    jumps.report_key as finding_key,
    'medium' as severity,
    jumps.account_id,
    {{ period_of('jumps.counts_from') }} as period,
    {{ round2('abs((jumps.percent - jumps.previous_pct) * exposure.point_usd)') }} as amount_usd,
    concat(
        'The ', concat_ws(' ', jumps.direction, jumps.traffic, jumps.factor), ' for ',
        coalesce(jumps.account_id, jumps.tariff_id), ' moved from ', {{ plain_number('jumps.previous_pct') }}, '% to ',
        {{ plain_number('jumps.percent') }}, '% on ', jumps.counts_from, '. ',
        case
            when (jumps.factor = 'pvu_customer') != {{ is_payer() }}
                then 'Ask the carrier for the study behind it, and dispute it if that does not bear it out.'
            else 'Check the figure, and keep the study behind it, which carriers may ask to see.'
        end
    ) as message
from jumps
left join exposure on jumps.report_key = exposure.report_key
