with lines as (
    select * from {{ ref('int_lines_to_compare') }}
),

duplicates as (
    select
        comparison_id,
        sum(amount) as duplicate_usd,
        {{ sole_value('element') }} as duplicate_element,
        max(bill_date) as duplicate_bill_date,
        arg_max(invoice_number, (coalesce(bill_date, date '0001-01-01'), input_file, input_row)) as duplicate_invoice
    from {{ ref('int_duplicate_bill_lines') }}
    group by comparison_id
),

groups as (
    select
        comparison_id,
        corrected_id,
        bill_source,
        account_id,
        period,
        usage_from,
        usage_thru,
        end_office,
        direction,
        traffic,
        route,
        unit,
        service_id,
        is_usage,
        is_offset,
        is_covered,
        min(first_period) as first_period,
        bool_and(has_invoice_dates) as has_invoice_dates,
        {{ sole_value('element') }} as element,
        first(item order by is_billed, kind != 'recurring', item) as item,
        coalesce(sum(amount) filter (where not is_billed), 0) as expected_usd,
        coalesce(sum(amount) filter (where is_billed), 0) as billed_usd,
        count(*) as line_count,
        count(*) filter (where is_billed) as billed_lines,
        coalesce(bool_or(is_correction or is_later), false) as has_correction,
        -- What a bill in whole minutes may gain or lose by rounding each of our lines.
        case
            when bool_and(is_usage and quantity % 1 = 0) filter (where is_billed)
                then count(*) filter (where not is_billed and quantity % 1 != 0)
                    * cast(max(rate) filter (where not is_billed) as decimal(24, 8))
        end as one_minute_a_line_usd,
        min(bill_date) as bill_date,
        min(invoice_number) filter (where not is_later) as first_invoice,
        arg_max(invoice_number, (coalesce(bill_date, date '0001-01-01'), invoice_number)) filter (where is_later)
            as latest_invoice,
        max(bill_date) filter (where is_later or is_offset) as corrected_on,
        array_to_string(list_sort(list(distinct invoice_number) filter (where is_billed)), ', ') as invoice_numbers,
        min((is_later, input_file, input_row)) filter (where input_file is not null) as first_line
    from lines
    group by all
)

select
    groups.* exclude (groups.one_minute_a_line_usd, groups.first_line),
    groups.first_line[2] as input_file,
    groups.first_line[3] as input_row,
    coalesce(windows.has_bill, false) as has_bill,
    coalesce(windows.has_calls, true) as has_calls,
    coalesce(windows.is_beyond_calls, false) as is_beyond_calls,
    coalesce(duplicates.duplicate_usd, 0) as duplicate_usd,
    duplicates.duplicate_element,
    duplicates.duplicate_bill_date,
    duplicates.duplicate_invoice,
    greatest(
        settings.variances_tolerance_usd,
        {{ percent_of(
            'abs(case when not windows.has_calls then groups.billed_usd else groups.expected_usd end)',
            'settings.variances_tolerance_pct',
        ) }}
    ) as tolerance_usd,
    greatest(tolerance_usd, {{ round2('groups.one_minute_a_line_usd * settings.variances_tolerance_minutes') }})
        as quantity_tolerance_usd,
    -- Each line's amount is rounded to the cent, on both sides.
    quantity_tolerance_usd + sign(tolerance_usd) * groups.line_count * 0.01 as total_tolerance_usd
from groups
cross join {{ ref('stg_settings') }} as settings
left join {{ ref('int_bill_windows') }} as windows
    on
        groups.account_id = windows.account_id
        and groups.usage_thru = windows.usage_thru
        and case when groups.is_usage and groups.bill_source = 'billed' then groups.usage_from end = windows.usage_from
left join duplicates on groups.comparison_id = duplicates.comparison_id
