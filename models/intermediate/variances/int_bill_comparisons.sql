with compared as (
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
    compared.comparison_id,
    compared.bill_source,
    -- Of a period with both, the outside bills count: our own invoices correct themselves at the next close.
    compared.bill_source
    = first_value(compared.bill_source) over (
        partition by compared.period order by compared.is_covered desc, compared.bill_source asc
    ) as is_counted,
    compared.account_id,
    compared.period,
    compared.end_office,
    compared.direction,
    compared.traffic,
    compared.route,
    compared.unit,
    compared.item,
    compared.service_id,
    cast(compared.expected_usd as decimal(18, 2)) as expected_usd,
    cast(coalesce(causes.variance_usd, 0) as decimal(18, 2)) as variance_usd,
    cast(coalesce(causes.unverified_usd, 0) as decimal(18, 2)) as unverified_usd,
    cast(
        compared.billed_usd - compared.expected_usd
        - coalesce(causes.variance_usd, 0) - coalesce(causes.unverified_usd, 0) as decimal(18, 2)
    ) as within_tolerance_usd,
    cast(compared.billed_usd as decimal(18, 2)) as billed_usd,
    cast(compared.total_tolerance_usd as decimal(18, 2)) as tolerance_usd,
    implied.* exclude (implied.comparison_id),
    compared.invoice_numbers,
    compared.bill_date,
    compared.billed_lines,
    compared.input_file,
    compared.input_row
from compared
left join causes on compared.comparison_id = causes.comparison_id
left join {{ ref('int_implied_factors') }} as implied on compared.comparison_id = implied.comparison_id
