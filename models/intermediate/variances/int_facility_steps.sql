with lines as (
    select
        *,
        sum(amount) over (partition by comparison_id, is_billed, kind) as kind_usd
    from {{ ref('int_lines_to_compare') }}
    where not (is_usage or is_offset)
),

sides as (
    select
        comparison_id,
        bool_or(not is_billed) as is_expected,
        bool_or(hold_reason is not null) as is_held,
        list(distinct kind_usd) filter (where not is_billed) as expected_by_kind,
        list(distinct rate) filter (where not is_billed) as our_rates,
        list(distinct rate) filter (where is_billed and rate is not null) as their_rates,
        sum(quantity) filter (where not is_billed) as our_quantity,
        sum(quantity) filter (where is_billed) as their_quantity,
        sum(miscalculated) as miscalculated_usd
    from lines
    group by comparison_id
)

-- Systems show proration and apportionment in many ways, so these charges are compared by amount, with one cause.
select
    groups.comparison_id,
    {{ round2('groups.billed_usd - groups.duplicate_usd - groups.expected_usd') }} as step_usd,
    case
        when not groups.is_covered or sides.is_held and step_usd > 0 then 'unverified'
        when not sides.is_expected then 'no_usage'
        when groups.billed_usd = 0 or list_contains(sides.expected_by_kind, -step_usd) then 'not_billed'
        when step_usd = sides.miscalculated_usd then 'arithmetic'
        when list_has_all(sides.our_rates, sides.their_rates) then 'volume'
        when sides.their_rates is null and sides.their_quantity != sides.our_quantity then 'volume'
        else 'rate'
    end as cause,
    case when cause = 'unverified' then 0 else groups.tolerance_usd end as tolerance_usd,
    1 as rounding_rank
from {{ ref('int_compared_groups') }} as groups
inner join sides on groups.comparison_id = sides.comparison_id
