with totals as (
    select
        groups.*,
        totals.* exclude (totals.comparison_id),
        groups.billed_usd - groups.duplicate_usd - groups.expected_usd as difference_usd,
        totals.their_quantity - totals.our_quantity as extra_quantity,
        totals.held_quantity - totals.held_quantity_billed as held_quantity_elsewhere
    from {{ ref('int_compared_groups') }} as groups
    inner join {{ ref('int_usage_totals_compared') }} as totals on groups.comparison_id = totals.comparison_id
),

-- From expected to billed, taking one thing at a time from the bill.
stages as (
    select
        *,
        {{ average_rate('our_extended', 'our_quantity') }} as our_rate,
        coalesce({{ average_rate('our_pool_extended', 'our_pool_quantity') }}, pool_rate) as our_pool_rate,
        coalesce({{ extended_amount('their_quantity', 'our_rate') }}, 0) as with_their_volume,
        their_extended_at_our_rates - their_pool_at_our_rates
        + coalesce({{ extended_amount('their_pool_quantity', 'our_pool_rate') }}, their_pool_at_our_rates) as with_their_shares,
        case
            when not is_covered then 'unverified'
            when is_absent then 'not_billed'
            when not has_priced_usage then case when held_quantity > 0 then 'unverified' else 'no_usage' end
        end as only_cause,
        -- Held minutes may be on the bill's priced lines, or priced minutes on its held ones.
        held_quantity > 0 and sign(extra_quantity) * sign(held_quantity_elsewhere) = 1
        and (abs(held_quantity_elsewhere) >= 1 or held_quantity_billed = 0) as is_mixed_with_held
    from totals
),

differences as (
    select
        *,
        with_their_volume - our_extended as volume_step,
        with_their_shares - with_their_volume as jurisdiction_step,
        their_extended_at_our_rates - with_their_shares as voip_step,
        their_extended - their_extended_at_our_rates as rate_step,
        sign(extra_quantity) * greatest(abs(extra_quantity) - abs(held_quantity_elsewhere), 0) as beyond_held,
        -- VoIP minutes on the interstate line, at the same price, cost what they should.
        their_voip_quantity = 0 and abs(jurisdiction_step + voip_step) <= quantity_tolerance_usd as folds_voip,
        -- An average of several rates, printed to six decimals, does not give its own amount.
        is_blended and abs(rate_step + miscalculated_usd) <= quantity_tolerance_usd
        and abs(miscalculated_usd) <= their_quantity * 0.0000005 + 0.01 as prints_average
    from stages
),

steps as (
    select
        comparison_id,
        tolerance_usd,
        quantity_tolerance_usd,
        is_blended,
        unnest(['not_billed', 'volume', 'jurisdiction', 'voip', 'rate', 'arithmetic', 'unverified']) as cause,
        unnest(case
            when is_mixed_with_held
                then [
                        0, {{ extended_amount('beyond_held', 'our_rate') }}, 0, 0, rate_gap_on_priced_minutes, miscalculated_usd,
                        difference_usd - {{ extended_amount('beyond_held', 'our_rate') }} - rate_gap_on_priced_minutes
                        - miscalculated_usd
                    ]
            else [
                    -omitted_usd,
                    volume_step,
                    case when folds_voip then 0 else jurisdiction_step end,
                    case when folds_voip then 0 else voip_step end,
                    case when prints_average then 0 else rate_step end,
                    case when prints_average then 0 else miscalculated_usd end,
                    billed_for_held_usd
                ]
        end) as step_usd,
        is_mixed_with_held and billed_for_held_usd = 0 and abs(extra_quantity) < 1 as may_be_rounding,
        is_mixed_with_held
    from differences
    where only_cause is null
)

select
    comparison_id,
    cause,
    {{ round2('step_usd') }} as step_usd,
    case
        when cause = 'unverified' and not may_be_rounding then 0
        when cause = 'arithmetic' or cause = 'rate' and not is_blended then tolerance_usd
        else quantity_tolerance_usd
    end as tolerance_usd,
    case
        when cause = 'unverified' and is_mixed_with_held then 1
        when cause in ('not_billed', 'arithmetic', 'unverified') then 3
        else 2
    end as rounding_rank
from steps
union all
select
    comparison_id,
    only_cause as cause,
    difference_usd as step_usd,
    case when only_cause = 'unverified' then 0 else tolerance_usd end as tolerance_usd,
    1 as rounding_rank
from differences
where only_cause is not null
