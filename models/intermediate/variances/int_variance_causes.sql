with groups as (
    select
        *,
        billed_usd - duplicate_usd - expected_usd as difference_usd,
        has_correction and has_calls and is_covered and abs(billed_usd - expected_usd) <= tolerance_usd as is_put_right
    from {{ ref('int_compared_groups') }}
),

steps as (
    select * from {{ ref('int_usage_steps') }}
    union all by name
    select * from {{ ref('int_facility_steps') }}
),

-- A bill that its corrections have put right is right, however they were written.
judged as (
    select
        steps.*,
        groups.difference_usd,
        groups.total_tolerance_usd,
        abs(steps.step_usd) > steps.tolerance_usd as is_above_tolerance,
        steps.cause = 'unverified' and steps.rounding_rank = 3 as is_held_line
    from steps
    inner join groups on steps.comparison_id = groups.comparison_id
    where
        steps.cause = 'unverified' and not (groups.is_put_right and groups.duplicate_usd != 0)
        or not (groups.is_put_right or groups.has_correction and abs(groups.difference_usd) <= groups.tolerance_usd)
),

-- What is left over, from rounding and from steps within tolerance, goes to the largest cause that is not known to
-- the cent. With no cause to take it, it is within tolerance unless it is too large for that.
ranked as (
    select
        *,
        case when is_above_tolerance then step_usd else 0 end as reported_usd,
        difference_usd - sum(reported_usd) over whole as left_over_usd,
        row_number() over (
            whole order by
                is_held_line asc,
                is_above_tolerance desc,
                case when is_above_tolerance then rounding_rank end asc,
                abs(step_usd) desc,
                cause asc,
                element asc
        ) = 1
        and (is_above_tolerance or abs(left_over_usd) > total_tolerance_usd) as takes_left_over
    from judged
    window whole as (partition by comparison_id)
),

causes as (
    select
        comparison_id,
        cause,
        element,
        reported_usd + case when takes_left_over then left_over_usd else 0 end as amount_usd
    from ranked
    union all
    select
        comparison_id,
        'duplicate' as cause,
        duplicate_element as element,
        duplicate_usd as amount_usd
    from groups
    where not is_put_right
)

select * replace (cast(amount_usd as decimal(18, 2)) as amount_usd)
from causes
where amount_usd != 0
