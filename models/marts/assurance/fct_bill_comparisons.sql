with groups as (
    select * from {{ ref('int_compared_groups') }}
),

causes as (
    select
        comparison_id,
        sum(amount_usd) filter (where cause != 'unverified') as variance_usd,
        sum(amount_usd) filter (where cause = 'unverified') as unverified_usd
    from {{ ref('int_variance_causes') }}
    group by comparison_id
)

select
    groups.comparison_id,
    groups.bill_source,
    -- Of a period with both, the outside bills count: our own invoices correct themselves at the next close.
    groups.bill_source
    = first_value(groups.bill_source) over (
        partition by groups.period order by groups.is_covered desc, groups.bill_source asc
    ) as is_counted,
    groups.account_id,
    groups.period,
    groups.end_office,
    groups.direction,
    groups.traffic,
    groups.route,
    groups.unit,
    groups.item,
    groups.service_id,
    cast(groups.expected_usd as decimal(18, 2)) as expected_usd,
    cast(coalesce(causes.variance_usd, 0) as decimal(18, 2)) as variance_usd,
    cast(coalesce(causes.unverified_usd, 0) as decimal(18, 2)) as unverified_usd,
    cast(
        groups.billed_usd - groups.expected_usd - coalesce(causes.variance_usd, 0) - coalesce(causes.unverified_usd, 0)
        as decimal(18, 2)
    ) as within_tolerance_usd,
    cast(groups.billed_usd as decimal(18, 2)) as billed_usd,
    cast(groups.total_tolerance_usd as decimal(18, 2)) as tolerance_usd,
    implied.* exclude (implied.comparison_id),
    groups.invoice_numbers,
    groups.bill_date,
    groups.billed_lines,
    groups.input_file,
    groups.input_row
from groups
left join causes on groups.comparison_id = causes.comparison_id
left join {{ ref('int_implied_factors') }} as implied on groups.comparison_id = implied.comparison_id
order by
    groups.bill_source, groups.account_id, groups.period, groups.end_office, groups.direction, groups.unit,
    groups.traffic, groups.route, groups.item, groups.service_id
