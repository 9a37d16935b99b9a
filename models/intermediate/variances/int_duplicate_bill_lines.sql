with lines as (
    select
        *,
        -- Usage is measured by its quantity, and other charges by their amount.
        case when is_usage then quantity else amount end as size
    from {{ ref('int_lines_to_compare') }}
    where bill_source = 'billed'
),

billed as (
    select
        *,
        case when is_correction then -1 else 1 end as sign,
        sum(size) over same_charge as billed_size,
        count(*) over same_charge as billed_lines
    from lines
    where is_billed
    window same_charge as (partition by comparison_id, jurisdiction, element)
),

-- A reversal is the same line with the other sign, and cancels one copy.
repeated as (
    select
        comparison_id,
        jurisdiction,
        element,
        item,
        stated_detail,
        is_usage,
        is_per_mile,
        rate,
        billed_size,
        billed_lines,
        sign * size as line_size,
        sign * quantity as line_quantity,
        sign * amount as line_amount,
        max(sign * extended) as line_extended,
        max(sign * miscalculated) as line_miscalculated,
        sum(sign) as copies,
        max(bill_date) as bill_date,
        list(distinct invoice_number) as invoice_numbers
    from billed
    group by all
    having abs(sum(sign)) > 1
),

-- Equal lines are honest where we expect as many, as for two routes that the bill does not name, or where they
-- add up to what we expect.
judged as (
    select
        repeated.*,
        count(*) filter (
            where case
                when repeated.is_usage
                    then abs(expected.size - repeated.line_size) < 1
                        and (repeated.element is not null or coalesce(expected.rate = repeated.rate, true))
                else abs(expected.size) = repeated.line_size
            end
        ) as equal_lines,
        sum(expected.size) as expected_size
    from repeated
    left join lines as expected
        on
            repeated.comparison_id = expected.comparison_id
            and repeated.jurisdiction is not distinct from expected.jurisdiction
            and not expected.is_billed
    group by all
),

surplus as (
    select
        *,
        cast(sign(copies) * (abs(copies) - greatest(equal_lines, 1)) as integer) as extra_copies,
        abs(expected_size - billed_size)
        < least(case when is_usage then billed_lines else 0.02 end, abs(line_size) * 0.5) as adds_up
    from judged
    where adds_up is not true and abs(copies) > equal_lines
)

select
    comparison_id,
    jurisdiction,
    element,
    is_per_mile,
    rate,
    bill_date,
    invoice_numbers,
    extra_copies * {{ wide('line_quantity', 6) }} as quantity,
    extra_copies * {{ wide('line_amount') }} as amount,
    extra_copies * line_extended as extended,
    extra_copies * {{ wide('line_miscalculated') }} as miscalculated
from surplus
