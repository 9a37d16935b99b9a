with compared as (
    select * from {{ ref('int_compared_groups') }}
    where corrected_id is null
),

causes as (
    select
        comparison_id,
        sum(amount_usd) filter (where cause != 'unverified') as variance_usd,
        sum(amount_usd) filter (where cause = 'unverified') as unverified_usd,
        count(*) filter (where is_settled) as settled_causes
    from {{ ref('int_variance_balances') }}
    group by comparison_id
),

offsets as (
    select
        comparison_id,
        sum(offset_usd) as offset_usd,
        sum(rounding_usd) as rounding_usd
    from {{ ref('int_lump_sum_offsets') }}
    group by comparison_id
)

select
    compared.comparison_id,
    compared.bill_source,
    {{ is_counted('compared') }} as is_counted,
    compared.account_id,
    compared.period,
    compared.usage_from,
    compared.usage_thru,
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
        compared.billed_usd + coalesce(offsets.offset_usd, 0) - compared.expected_usd
        - coalesce(causes.variance_usd, 0) - coalesce(causes.unverified_usd, 0) as decimal(18, 2)
    ) as within_tolerance_usd,
    cast(compared.billed_usd + coalesce(offsets.offset_usd, 0) as decimal(18, 2)) as billed_usd,
    cast(coalesce(offsets.offset_usd, 0) as decimal(18, 2)) as offset_usd,
    -- A lump sum may miss each error that it settles by that error's tolerance.
    cast(
        compared.total_tolerance_usd * (1 + coalesce(causes.settled_causes, 0)) + coalesce(offsets.rounding_usd, 0)
        as decimal(18, 2)
    ) as tolerance_usd,
    implied.* exclude (implied.comparison_id),
    compared.invoice_numbers,
    compared.bill_date,
    compared.billed_lines,
    compared.input_file,
    compared.input_row
from compared
left join causes on compared.comparison_id = causes.comparison_id
left join offsets on compared.comparison_id = offsets.comparison_id
left join {{ ref('int_implied_factors') }} as implied on compared.comparison_id = implied.comparison_id
