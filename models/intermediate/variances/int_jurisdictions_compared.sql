with expected as (
    select
        comparison_id,
        jurisdiction,
        coalesce(sum(quantity) filter (where hold_reason is null), 0) as priced_quantity,
        coalesce(sum(quantity) filter (where hold_reason is not null), 0) as held_quantity,
        sum(amount) as expected_usd,
        sum(extended) as expected_extended,
        count(*) as expected_lines
    from {{ ref('int_lines_to_compare') }}
    where is_usage and not is_billed
    group by comparison_id, jurisdiction
),

part_rates as (
    select
        comparison_id,
        quantity,
        unnest(['interstate', 'intrastate', 'voip', 'local']) as jurisdiction,
        unnest([interstate_rate, intrastate_rate, voip_rate, local_rate]) as rate
    from {{ ref('int_compared_parts') }}
),

-- Also for the jurisdictions in which we have no minutes, since the bill may have some.
tariff_rates as (
    select
        comparison_id,
        jurisdiction,
        min(rate) != max(rate) as is_blended,
        case
            when is_blended then {{ average_rate('sum(' ~ extended_amount('quantity', 'rate') ~ ')', 'sum(quantity)') }}
            else min(rate)
        end as tariff_rate
    from part_rates
    where rate is not null
    group by comparison_id, jurisdiction
),

sides as (
    select
        comparison_id,
        jurisdiction,
        {% for figure in ['priced_quantity', 'held_quantity', 'expected_usd', 'expected_extended', 'expected_lines'] %}
            coalesce(expected.{{ figure }}, 0) as {{ figure }},
        {% endfor %}
        {% for figure in ['billed_quantity', 'billed_usd', 'billed_extended', 'miscalculated_usd'] %}
            coalesce(billed.{{ figure }}, 0) as {{ figure }},
        {% endfor %}
        coalesce(billed.has_one_rate, false) as has_one_rate,
        coalesce(tariff_rates.is_blended, false) as is_blended,
        -- With no calls behind a bill, a rate is known where the tariff has only one.
        coalesce(
            tariff_rates.tariff_rate,
            case when billed.lowest_composite = billed.highest_composite then billed.lowest_composite end
        ) as tariff_rate
    from expected
    full join {{ ref('int_billed_by_jurisdiction') }} as billed using (comparison_id, jurisdiction)
    left join tariff_rates using (comparison_id, jurisdiction)
),

rated as (
    select
        *,
        {{ average_rate('billed_extended', 'billed_quantity') }} as implied_rate,
        case
            when is_blended and priced_quantity > 0 then {{ average_rate('expected_extended', 'priced_quantity') }}
            else tariff_rate
        end as expected_rate,
        priced_quantity = 0
        and (held_quantity > 0 or tariff_rate is null and sum(held_quantity) over whole > 0) as is_held,
        billed_quantity = 0 and billed_usd = 0 as is_absent
    from sides
    window whole as (partition by comparison_id)
),

-- A jurisdiction with no line was left off the bill, not moved to another, if the total falls short by its minutes.
-- Free minutes are commonly left off, so they need only explain the total better than not.
free_omitted as (
    select
        *,
        sum(case when is_held then 0 else priced_quantity - billed_quantity end) over whole as shortfall,
        is_absent and priced_quantity > 0 and expected_extended = 0 as is_free,
        sum(case when is_free then priced_quantity else 0 end) over whole as free_quantity,
        case when 2 * shortfall > free_quantity then free_quantity else 0 end as omitted_free_quantity,
        sum(case when is_absent and not is_free then priced_quantity else 0 end) over whole as absent_quantity,
        abs(shortfall - omitted_free_quantity - absent_quantity)
        < least(sum(expected_lines) over whole, absent_quantity * 0.5) as is_short_by_absent
    from rated
    window whole as (partition by comparison_id)
)

select
    * exclude (shortfall, is_free, free_quantity, omitted_free_quantity, absent_quantity, is_short_by_absent),
    case when is_free then omitted_free_quantity > 0 else is_absent and is_short_by_absent end as is_omitted,
    -- With no rate of ours for a jurisdiction, the bill's stands.
    cast(coalesce(expected_rate, implied_rate, 0) as decimal(24, 14)) as judging_rate
from free_omitted
