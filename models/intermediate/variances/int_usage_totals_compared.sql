{%- set judged = 'not is_held and not is_omitted' %}
{%- set in_pool = "jurisdiction in ('voip', 'intrastate')" %}

with totals as (
    select
        comparison_id,
        {% for name, figure, condition in [
            ('our_quantity', 'priced_quantity', judged),
            ('our_extended', 'expected_extended', judged),
            ('our_pool_quantity', 'priced_quantity', judged ~ ' and ' ~ in_pool),
            ('our_pool_extended', 'expected_extended', judged ~ ' and ' ~ in_pool),
            ('their_quantity', 'billed_quantity', judged),
            ('their_extended', 'billed_extended', judged),
            ('their_pool_quantity', 'billed_quantity', judged ~ ' and ' ~ in_pool),
            ('their_extended_at_our_rates', extended_amount('billed_quantity', 'judging_rate'), judged),
            ('their_pool_at_our_rates', extended_amount('billed_quantity', 'judging_rate'), judged ~ ' and ' ~ in_pool),
            ('our_interstate', 'priced_quantity', judged ~ " and jurisdiction = 'interstate'"),
            ('their_interstate', 'billed_quantity', judged ~ " and jurisdiction = 'interstate'"),
            ('their_voip_quantity', 'billed_quantity', "jurisdiction = 'voip'"),
            ('miscalculated_usd', 'miscalculated_usd', judged),
            ('omitted_usd', 'expected_usd', 'is_omitted'),
            ('billed_for_held_usd', 'billed_usd', 'is_held'),
            ('held_quantity', 'held_quantity', 'true'),
            ('held_quantity_billed', 'billed_quantity', 'is_held'),
            (
                'rate_gap_on_priced_minutes',
                extended_amount('least(billed_quantity, priced_quantity)', 'implied_rate - judging_rate'),
                'has_one_rate and not is_blended and held_quantity = 0 and billed_quantity > 0',
            ),
        ] %}
            coalesce(sum({{ figure }}) filter (where {{ condition }}), 0) as {{ name }},
        {% endfor %}
        sum(priced_quantity) > 0 as has_priced_usage,
        bool_and(is_absent) as is_absent,
        bool_or(is_blended) as is_blended
    from {{ ref('int_jurisdictions_compared') }}
    group by comparison_id
),

-- What a minute that is neither interstate nor local costs at our PVU, for when we have none.
pool_rates as (
    select
        comparison_id,
        {{ average_rate(
            'sum(' ~ extended_amount('quantity', 'intrastate_rate') ~ ' + cast(' ~ extended_amount('quantity', 'coalesce(voip_rate - intrastate_rate, 0)')
            ~ ' * pvu_pct * 0.01 as decimal(38, 8)))', 'sum(quantity)'
        ) }} as pool_rate,
        {{ share_pct('sum(measured - measured_unknown)', 'sum(measured)') }} as call_detail_pct
    from {{ ref('int_compared_parts') }}
    group by comparison_id
),

-- Held records have no account. They may be behind a bill if they bear its carrier code, if we do not know its
-- account either, or if a carrier's records come to just what the bill has over.
held_behind as (
    select
        held.comparison_id,
        sum(held.quantity) as quantity
    from {{ ref('int_held_by_carrier') }} as held
    inner join totals on held.comparison_id = totals.comparison_id
    where
        held.may_be_theirs
        or abs(
            totals.their_quantity + totals.held_quantity_billed
            - totals.our_quantity - totals.held_quantity - held.quantity
        ) <= least(1 + held.quantity * 0.01, held.quantity * 0.5)
    group by held.comparison_id
)

select
    totals.* replace (totals.held_quantity + coalesce(held_behind.quantity, 0) as held_quantity),
    pool_rates.pool_rate,
    pool_rates.call_detail_pct
from totals
left join held_behind on totals.comparison_id = held_behind.comparison_id
left join pool_rates on totals.comparison_id = pool_rates.comparison_id
