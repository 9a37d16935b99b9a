with gaps as not materialized (
    select * from {{ ref('int_element_gaps') }}
),

element_totals as (
    select
        comparison_id,
        jurisdiction,
        bool_and(standing = 'matched') as is_matched,
        bool_or(standing = 'matched') as has_match,
        coalesce(min(minutes) = max(minutes), true) as has_one_quantity,
        sum(gap_usd) as gap_usd,
        coalesce(sum(gap_usd) filter (where standing = 'matched'), 0) as matched_gap_usd
    from gaps
    group by all
),

-- What is wrong with the prices whatever the calls were. Elements that we cannot name are judged by their sum.
jurisdiction_gaps as (
    select
        comparison_id,
        elements.is_matched,
        billed.lowest_composite != billed.highest_composite as rates_vary,
        {{ extended_amount('billed.billed_quantity', 'billed.lowest_composite') }} as lowest_usd,
        {{ extended_amount('billed.billed_quantity', 'billed.highest_composite') }} as highest_usd,
        case
            when elements.is_matched or highest_usd is null then elements.matched_gap_usd
            when elements.has_one_quantity and not billed.may_repeat_minutes
                then {{ beyond_range('billed.billed_extended', 'lowest_usd', 'highest_usd') }}
            when elements.has_match then elements.gap_usd
            else greatest(billed.billed_extended - highest_usd, 0)
        end as price_gap_usd
    from element_totals as elements
    inner join {{ ref('int_billed_by_jurisdiction') }} as billed using (comparison_id, jurisdiction)
),

price_gaps as (
    select
        comparison_id,
        bool_and(is_matched) as is_matched,
        bool_or(rates_vary) as rates_vary,
        sum(price_gap_usd) as price_gap_usd
    from jurisdiction_gaps
    group by comparison_id
),

totals as (
    select
        groups.*,
        totals.* exclude (totals.comparison_id),
        coalesce(price_gaps.is_matched, false) as is_matched,
        coalesce(price_gaps.rates_vary, false) as rates_vary,
        coalesce(price_gaps.price_gap_usd, 0) as price_gap_usd,
        coalesce(missing.explains_jurisdiction, false) as has_missing_days,
        coalesce(no_calls.jurisdiction_usd, 0) as wrong_piu_usd,
        coalesce(no_calls.voip_usd, 0) as wrong_pvu_usd,
        groups.billed_usd - groups.duplicate_usd - groups.expected_usd as difference_usd,
        totals.their_quantity - totals.our_quantity as extra_quantity,
        totals.held_quantity - totals.held_quantity_billed as held_quantity_elsewhere
    from {{ ref('int_compared_groups') }} as groups
    inner join {{ ref('int_usage_totals_compared') }} as totals on groups.comparison_id = totals.comparison_id
    left join {{ ref('int_missing_usage_days') }} as missing on groups.comparison_id = missing.comparison_id
    left join price_gaps on groups.comparison_id = price_gaps.comparison_id
    left join {{ ref('int_factors_without_calls') }} as no_calls on groups.comparison_id = no_calls.comparison_id
),

-- From expected to billed, taking one thing at a time from the bill.
stages as (
    select
        *,
        {{ average_rate('our_extended', 'our_quantity') }} as our_rate,
        coalesce({{ average_rate('our_pool_extended', 'our_pool_quantity') }}, pool_rate) as our_pool_rate,
        coalesce({{ extended_amount('their_quantity', 'our_rate') }}, 0) as with_their_volume,
        {{ extended_amount('their_quantity', average_rate('our_interstate', 'our_quantity')) }}
            as interstate_at_our_share,
        their_extended_at_our_rates - their_pool_at_our_rates
        + coalesce({{ extended_amount('their_pool_quantity', 'our_pool_rate') }}, their_pool_at_our_rates)
            as with_their_shares,
        case
            when not is_covered then 'unverified'
            when is_absent then 'not_billed'
            when not has_calls then null
            when not has_priced_usage and (held_quantity > 0 or is_beyond_calls) then 'unverified'
            when not has_priced_usage then 'no_usage'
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
        {{ extended_amount('beyond_held', 'our_rate') }} as beyond_held_usd,
        -- VoIP minutes on the interstate line, at the same price, cost what they should.
        their_voip_quantity = 0 and abs(jurisdiction_step + voip_step) <= quantity_tolerance_usd as folds_voip,
        -- An average of several rates, printed to six decimals, does not give its own amount.
        is_blended and abs(rate_step + miscalculated_usd) <= quantity_tolerance_usd
        and abs(miscalculated_usd) <= their_quantity * 0.0000005 + 0.01 as prints_average,
        abs(volume_step) > quantity_tolerance_usd as has_wrong_volume,
        has_wrong_volume and is_beyond_calls and extra_quantity > 0 as may_be_unloaded_calls,
        -- Calls that one side lacks have their own mix of jurisdictions and routes, which is no second error.
        coalesce(
            has_wrong_volume
            and sign(extra_quantity) * (their_interstate - our_interstate) between -2 and abs(extra_quantity) + 2
            and (
                has_missing_days
                or abs(their_interstate - interstate_at_our_share)
                <= abs(extra_quantity) * call_detail_pct * case when may_be_unloaded_calls then 0.01 else 0.0025 end
            )
            and not folds_voip,
            false
        ) as folds_jurisdiction,
        has_wrong_volume and (is_matched and is_blended or may_be_unloaded_calls and rates_vary) as has_unknown_mix,
        case when prints_average then 0 when has_unknown_mix then price_gap_usd else rate_step end as price_step,
        volume_step + case when folds_jurisdiction then jurisdiction_step else 0 end
        + case when prints_average then 0 else rate_step - price_step end as whole_volume_step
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
            when not has_calls
                then [
                        0, 0, wrong_piu_usd, wrong_pvu_usd, price_gap_usd, miscalculated_usd,
                        difference_usd - wrong_piu_usd - wrong_pvu_usd - price_gap_usd - miscalculated_usd
                    ]
            when is_mixed_with_held
                then [
                        0, beyond_held_usd, 0, 0, rate_gap_on_priced_minutes, miscalculated_usd,
                        difference_usd - beyond_held_usd - rate_gap_on_priced_minutes - miscalculated_usd
                    ]
            else [
                    -omitted_usd,
                    case when may_be_unloaded_calls then 0 else whole_volume_step end,
                    case when folds_voip or folds_jurisdiction then 0 else jurisdiction_step end,
                    case when folds_voip then 0 else voip_step end,
                    price_step,
                    case when prints_average then 0 else miscalculated_usd end,
                    billed_for_held_usd + case when may_be_unloaded_calls then whole_volume_step else 0 end
                ]
        end) as step_usd,
        has_calls and is_mixed_with_held and billed_for_held_usd = 0 and abs(extra_quantity) < 1 as may_be_rounding,
        is_mixed_with_held or not has_calls as is_rest_unverified,
        is_matched and (not has_calls or held_quantity = 0 and not prints_average) as is_itemized
    from differences
    where only_cause is null
),

element_steps as (
    select
        comparison_id,
        gaps.cause,
        gaps.element,
        sum(case when differences.has_unknown_mix then gaps.gap_usd else gaps.blended_gap_usd end) as step_usd,
        bool_or(gaps.blended_gap_usd != gaps.gap_usd) as is_blended
    from gaps
    inner join differences using (comparison_id)
    where gaps.element is not null and (gaps.gap_usd != 0 or gaps.blended_gap_usd != 0)
    group by all
    having {{ round2('step_usd') }} != 0
),

-- Where the bill's elements are not the tariff's, they are named only if none of them cancels another.
itemized as (
    select
        comparison_id,
        steps.tolerance_usd,
        steps.quantity_tolerance_usd,
        sum(element_steps.step_usd) as elements_usd
    from steps
    inner join element_steps using (comparison_id)
    where steps.cause = 'rate'
    group by all
    having
        bool_or(steps.is_itemized)
        or sum(abs(element_steps.step_usd)) + abs(max(steps.step_usd) - elements_usd)
        <= abs(max(steps.step_usd)) + steps.tolerance_usd
)

select
    steps.comparison_id,
    steps.cause,
    cast(null as varchar) as element,
    {{ round2('steps.step_usd - coalesce(itemized.elements_usd, 0)') }} as step_usd,
    case
        when steps.cause = 'unverified' and not steps.may_be_rounding then 0
        when steps.cause = 'arithmetic' or steps.cause = 'rate' and not steps.is_blended then steps.tolerance_usd
        else steps.quantity_tolerance_usd
    end as tolerance_usd,
    case
        when steps.cause = 'unverified' and steps.is_rest_unverified then 1
        when steps.cause in ('not_billed', 'arithmetic', 'unverified') then 3
        else 2
    end as rounding_rank
from steps
left join itemized on steps.comparison_id = itemized.comparison_id and steps.cause = 'rate'
union all
select
    element_steps.comparison_id,
    element_steps.cause,
    element_steps.element,
    {{ round2('element_steps.step_usd') }} as step_usd,
    case
        when element_steps.cause = 'rate' and not element_steps.is_blended then itemized.tolerance_usd
        else itemized.quantity_tolerance_usd
    end as tolerance_usd,
    2 as rounding_rank
from element_steps
inner join itemized on element_steps.comparison_id = itemized.comparison_id
union all
select
    comparison_id,
    only_cause as cause,
    null as element,
    difference_usd as step_usd,
    case when only_cause = 'unverified' then 0 else tolerance_usd end as tolerance_usd,
    1 as rounding_rank
from differences
where only_cause is not null
