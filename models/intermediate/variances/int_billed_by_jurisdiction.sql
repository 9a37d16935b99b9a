{%- set columns = ['comparison_id', 'jurisdiction', 'element', 'is_per_mile', 'rate'] %}

with lines as (
    {{ billed_less_duplicates(columns, ref('int_billed_quantities'), ref('int_duplicate_bill_lines')) }}
),

tariff as not materialized (
    select * from {{ ref('int_compared_elements') }}
),

ours as (
    select
        comparison_id,
        jurisdiction,
        sum(quantity) as quantity,
        sum(quantity) filter (where hold_reason is null) as priced_quantity,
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
    full join ours using (comparison_id, jurisdiction)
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

elements as (
    select
        comparison_id,
        jurisdiction,
        element,
        is_per_mile,
        coalesce(sum(quantity), 0) as quantity,
        sum(amount) as amount,
        sum(extended) as extended,
        sum(miscalculated) as miscalculated,
        count(distinct rate) as rates
    from lines
    group by all
),

-- Of the elements that are due on every minute, the one nearest to our minutes counts them.
nearest as (
    select
        comparison_id,
        jurisdiction,
        arg_min(elements.quantity, (abs(elements.quantity - tariff.expected_quantity), -elements.quantity)) as quantity
    from elements
    inner join tariff using (comparison_id, jurisdiction, element)
    where tariff.is_on_every_route and tariff.expected_quantity is not null and not elements.is_per_mile
    group by all
),

-- Failing that, the widest does. A per-mile line may be in minute-miles, so it comes last.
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

-- Where routes share no element, even the widest misses some of the minutes.
our_widest as (
    select
        comparison_id,
        jurisdiction,
        max(tariff.expected_quantity) as covered,
        max(ours.priced_quantity) as whole,
        max(tariff.lowest_composite) as lowest_composite,
        max(tariff.highest_composite) as highest_composite
    from tariff
    left join ours using (comparison_id, jurisdiction)
    group by all
)

select
    billed.* exclude (billed.composite_quantity, billed.element_quantity),
    billed.composite_quantity is not null and not billed.has_one_rate as may_repeat_minutes,
    our_widest.comparison_id is not null as has_tariff_rates,
    our_widest.lowest_composite,
    our_widest.highest_composite,
    coalesce(billed.composite_quantity, 0) - coalesce(repeats.quantity, 0) + case
        when nearest.quantity is not null then nearest.quantity
        when
            billed.composite_quantity is null
            and abs(billed.element_quantity - our_widest.covered) < abs(billed.element_quantity - our_widest.whole)
            then {{ divide(wide('billed.element_quantity', 6) ~ ' * our_widest.whole', 'our_widest.covered', 4) }}
        else coalesce(billed.element_quantity, 0)
    end as billed_quantity
from billed
left join repeats using (comparison_id, jurisdiction)
left join nearest using (comparison_id, jurisdiction)
left join our_widest using (comparison_id, jurisdiction)
