{%- set figures = ['quantity', 'amount', 'extended', 'miscalculated'] %}

with lines as (
    select
        comparison_id,
        jurisdiction,
        element,
        is_per_mile,
        rate,
        {{ figures | join(', ') }}
    from {{ ref('int_lines_to_compare') }}
    where is_billed and is_usage
    union all
    select
        comparison_id,
        jurisdiction,
        element,
        is_per_mile,
        rate,
        -{{ figures | join(', -') }}
    from {{ ref('int_duplicate_bill_lines') }}
    where jurisdiction is not null
),

ours as (
    select
        comparison_id,
        jurisdiction,
        sum(quantity) as quantity,
        {{ average_rate('sum(extended)', 'sum(quantity) filter (where hold_reason is null)') }} as rate
    from {{ ref('int_lines_to_compare') }}
    where is_usage and not is_billed
    group by comparison_id, jurisdiction
),

unnamed_rates as (
    select
        comparison_id,
        jurisdiction,
        sum(quantity) as quantity,
        sum(extended) as extended
    from lines
    where element is null and not is_per_mile and rate >= 0
    group by comparison_id, jurisdiction, rate
    having sum(quantity) != 0
),

unnamed as (
    select
        comparison_id,
        jurisdiction,
        sum(quantity) as added_up,
        case when min(quantity) = max(quantity) then max(quantity) else added_up end as counted_once,
        sum(extended) as extended
    from unnamed_rates
    group by comparison_id, jurisdiction
),

-- The same minutes at several rates are elements with no name, if that brings both minutes and rate nearer to ours.
repeats as (
    select
        comparison_id,
        jurisdiction,
        unnamed.added_up - unnamed.counted_once as quantity
    from unnamed
    full join ours using (comparison_id, jurisdiction)  -- noqa: ST07
    window whole as (partition by comparison_id)
    qualify
        abs(sum(unnamed.counted_once) over whole - sum(ours.quantity) over whole)
        < abs(sum(unnamed.added_up) over whole - sum(ours.quantity) over whole)
        and coalesce(
            abs({{ average_rate('unnamed.extended', 'unnamed.counted_once') }} - ours.rate)
            < abs({{ average_rate('unnamed.extended', 'unnamed.added_up') }} - ours.rate),
            true
        )
),

-- A line with a negative rate corrects the price of minutes that another line has counted.
elements as (
    select
        comparison_id,
        jurisdiction,
        element,
        is_per_mile,
        coalesce(sum(quantity) filter (where coalesce(rate, 0) >= 0), 0) as quantity,
        sum(amount) as amount,
        sum(extended) as extended,
        sum(miscalculated) as miscalculated,
        count(distinct rate) as rates
    from lines
    group by all
),

-- Elements repeat the minutes, so the widest counts them. A per-mile line may be in minute-miles, so it comes last.
billed as (
    select
        comparison_id,
        jurisdiction,
        sum(quantity) filter (where element is null and not is_per_mile) as composite_quantity,
        coalesce(
            arg_max(quantity, abs(quantity)) filter (where element is not null and not is_per_mile),
            case when composite_quantity is null then arg_max(quantity, abs(quantity)) end
        ) as element_quantity,
        sum(amount) as billed_usd,
        sum(extended) as billed_extended,
        sum(miscalculated) as miscalculated_usd,
        max(rates) = 1 as has_one_rate
    from elements
    group by comparison_id, jurisdiction
),

our_lines as (
    select
        parts.comparison_id,
        parts.rate_key,
        parts.end_office,
        parts.unit,
        charges.jurisdiction,
        charges.quantity,
        sum(charges.quantity) over (partition by parts.comparison_id, charges.jurisdiction) as whole
    from {{ ref('int_compared_parts') }} as parts
    inner join {{ ref('int_usage_charges') }} as charges on parts.part_id = charges.part_id
    semi join billed on parts.comparison_id = billed.comparison_id and billed.element_quantity is not null
    where charges.hold_reason is null
),

-- Where routes share no element, even the widest misses some of the minutes.
our_widest as (
    select
        our_lines.comparison_id,
        our_lines.jurisdiction,
        our_lines.whole,
        sum(our_lines.quantity) as covered
    from our_lines
    inner join {{ ref('int_office_rate_elements') }} as rates
        on
            our_lines.rate_key = rates.rate_key
            and our_lines.end_office = rates.end_office
            and our_lines.unit = rates.unit
            and our_lines.jurisdiction = rates.jurisdiction
    group by our_lines.comparison_id, our_lines.jurisdiction, our_lines.whole, rates.element
    qualify
        row_number() over (
            partition by our_lines.comparison_id, our_lines.jurisdiction order by covered desc
        ) = 1
)

select
    billed.* exclude (billed.composite_quantity, billed.element_quantity),
    coalesce(billed.composite_quantity, 0) - coalesce(repeats.quantity, 0) + case
        when
            billed.composite_quantity is null
            and abs(billed.element_quantity - our_widest.covered) < abs(billed.element_quantity - our_widest.whole)
            then {{ divide(wide('billed.element_quantity', 6) ~ ' * our_widest.whole', 'our_widest.covered', 4) }}
        else coalesce(billed.element_quantity, 0)
    end as billed_quantity
from billed
left join repeats on billed.comparison_id = repeats.comparison_id and billed.jurisdiction = repeats.jurisdiction
left join our_widest
    on billed.comparison_id = our_widest.comparison_id and billed.jurisdiction = our_widest.jurisdiction
