-- A wireless account's minutes that are not local are all split by PIU.
with parts as (
    select
        *,
        case
            when inter_mta_pct is null then {{ divide(wide('quantity') ~ ' * measured_interstate', 'measured', 4) }}
            else 0
        end as known_interstate,
        case
            when inter_mta_pct is null then {{ divide(wide('quantity') ~ ' * measured_unknown', 'measured', 4) }}
            else quantity - local_quantity
        end as split_by_piu,
        voip_quantity + intrastate_quantity as pool
    from {{ ref('int_compared_parts') }}
),

ours as (
    select
        comparison_id,
        sum(known_interstate) as known_interstate,
        {% for factor, weight in [('piu', 'split_by_piu'), ('pvu', 'pool')] %}
            coalesce(
                {{ divide('sum(' ~ wide(weight, 4) ~ ' * ' ~ factor ~ '_pct)', 'sum(' ~ weight ~ ')') }},
                max({{ factor }}_pct)
            ) as {{ factor }}_pct,
        {% endfor %}
        sum(split_by_piu) as split_by_piu
    from parts
    group by comparison_id
),

jurisdictions as (
    select
        *,
        -- The rates shown are those of the jurisdiction where they differ most, or else of the largest.
        row_number() over (
            partition by comparison_id
            order by
                abs(round(billed_extended - {{ extended_amount('billed_quantity', 'judging_rate') }}, 2)) desc,
                expected_usd desc,
                billed_usd desc,
                jurisdiction asc
        ) = 1 as shows_rate
    from {{ ref('int_jurisdictions_compared') }}
),

theirs as (
    select
        comparison_id,
        sum(priced_quantity + held_quantity) as expected_quantity,
        sum(billed_quantity) as their_quantity,
        coalesce(sum(priced_quantity + held_quantity) filter (where not is_omitted), 0) as comparable_quantity,
        coalesce(sum(billed_quantity) filter (where jurisdiction = 'interstate'), 0) as their_interstate,
        coalesce(sum(billed_quantity) filter (where jurisdiction = 'voip'), 0) as their_voip,
        sum(billed_quantity) filter (where jurisdiction in ('voip', 'intrastate')) as their_pool,
        coalesce(sum(priced_quantity + held_quantity) filter (where jurisdiction = 'interstate'), 0) as our_interstate,
        max(jurisdiction) filter (where shows_rate) as rate_jurisdiction,
        max(expected_rate) filter (where shows_rate) as expected_rate,
        max(implied_rate) filter (where shows_rate) as implied_rate
    from jurisdictions
    group by comparison_id
),

-- The bill's interstate share, applied to our minutes, so that a fault of volume does not move its PIU.
scaled as (
    select
        *,
        {{ extended_amount('comparable_quantity', average_rate('their_interstate', 'their_quantity')) }}
            as interstate_at_our_volume
    from theirs
)

select
    scaled.comparison_id,
    cast(scaled.expected_quantity as decimal(18, 2)) as expected_quantity,
    cast(scaled.their_quantity as decimal(18, 2)) as billed_quantity,
    {{ share_pct('scaled.our_interstate', 'scaled.expected_quantity') }} as expected_interstate_pct,
    {{ share_pct('scaled.their_interstate', 'scaled.their_quantity') }} as billed_interstate_pct,
    cast(coalesce(ours.piu_pct, no_calls.expected_piu_pct) as decimal(18, 2)) as expected_piu_pct,
    coalesce(
        no_calls.implied_piu_pct,
        {{ share_pct('scaled.interstate_at_our_volume - ours.known_interstate', 'ours.split_by_piu') }}
    ) as implied_piu_pct,
    cast(coalesce(ours.pvu_pct, no_calls.expected_pvu_pct) as decimal(18, 2)) as expected_pvu_pct,
    {{ share_pct('scaled.their_voip', 'scaled.their_pool') }} as implied_pvu_pct,
    scaled.rate_jurisdiction,
    cast(scaled.expected_rate as decimal(24, 14)) as expected_rate,
    cast(round(scaled.implied_rate, 10) as decimal(24, 14)) as implied_rate
from scaled
left join ours on scaled.comparison_id = ours.comparison_id
left join {{ ref('int_factors_without_calls') }} as no_calls on scaled.comparison_id = no_calls.comparison_id
