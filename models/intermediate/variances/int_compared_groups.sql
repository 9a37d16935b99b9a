with lines as (
    select * from {{ ref('int_lines_to_compare') }}
),

duplicates as (
    select
        comparison_id,
        sum(amount) as duplicate_usd,
        max(bill_date) as duplicate_bill_date
    from {{ ref('int_duplicate_bill_lines') }}
    group by comparison_id
),

groups as (
    select
        comparison_id,
        bill_source,
        account_id,
        period,
        end_office,
        direction,
        traffic,
        route,
        unit,
        service_id,
        is_usage,
        is_covered,
        first(item order by is_billed, kind != 'recurring', item) as item,
        coalesce(sum(amount) filter (where not is_billed), 0) as expected_usd,
        coalesce(sum(amount) filter (where is_billed), 0) as billed_usd,
        count(*) as line_count,
        count(*) filter (where is_billed) as billed_lines,
        coalesce(bool_or(is_correction), false) as has_correction,
        -- What a bill in whole minutes may gain or lose by rounding each of our lines.
        case
            when bool_and(is_usage and quantity % 1 = 0) filter (where is_billed)
                then count(*) filter (where not is_billed and quantity % 1 != 0)
                    * cast(max(rate) filter (where not is_billed) as decimal(24, 8))
        end as one_minute_a_line_usd,
        min(bill_date) as bill_date,
        string_agg(distinct invoice_number, ', ' order by invoice_number) as invoice_numbers,
        first(input_file order by input_file, input_row) as input_file,
        first(input_row order by input_file, input_row) as input_row
    from lines
    group by all
)

select
    groups.* exclude (groups.one_minute_a_line_usd),
    coalesce(duplicates.duplicate_usd, 0) as duplicate_usd,
    duplicates.duplicate_bill_date,
    greatest(
        settings.variances_tolerance_usd,
        {{ percent_of('abs(groups.expected_usd)', 'settings.variances_tolerance_pct') }}
    ) as tolerance_usd,
    greatest(tolerance_usd, {{ round2('groups.one_minute_a_line_usd * settings.variances_tolerance_minutes') }})
        as quantity_tolerance_usd,
    -- Each line's amount is rounded to the cent, on both sides.
    quantity_tolerance_usd + sign(tolerance_usd) * groups.line_count * 0.01 as total_tolerance_usd
from groups
cross join {{ ref('stg_settings') }} as settings
left join duplicates on groups.comparison_id = duplicates.comparison_id
