with causes as (
    select * from {{ ref('int_variance_causes') }}
),

groups as (
    select * from {{ ref('int_compared_groups') }}
),

errors as (
    select
        comparison_id,
        sum(abs(amount_usd)) as at_risk_usd,
        sum(greatest(amount_usd, 0)) as overbilled_usd,
        sum(greatest(-amount_usd, 0)) as underbilled_usd
    from causes
    where cause != 'unverified'
    group by comparison_id
),

-- A correction that does not overshoot never leaves more at risk. Where its minutes would, only its dollars count.
in_dollars as (
    select
        net.comparison_id,
        as_first.comparison_id as first_id,
        net.billed_usd - as_first.billed_usd as correction_usd
    from groups as as_first
    inner join groups as net on as_first.corrected_id = net.comparison_id
    inner join errors as first_errors on as_first.comparison_id = first_errors.comparison_id
    inner join errors as net_errors on net.comparison_id = net_errors.comparison_id
    where
        net_errors.at_risk_usd > first_errors.at_risk_usd
        and net.duplicate_usd = as_first.duplicate_usd
        and correction_usd between -first_errors.overbilled_usd and first_errors.underbilled_usd
),

first_causes as (
    select
        in_dollars.*,
        causes.cause,
        causes.element,
        causes.amount_usd,
        case
            when causes.cause != 'unverified' and causes.amount_usd * in_dollars.correction_usd < 0
                then abs(causes.amount_usd)
            else 0
        end as room_usd,
        sum(room_usd) over (
            partition by in_dollars.comparison_id
            order by room_usd desc, causes.cause asc, causes.element asc rows unbounded preceding
        ) - room_usd as taken_before_usd
    from in_dollars
    inner join causes on in_dollars.first_id = causes.comparison_id
)

select
    causes.*,
    causes.comparison_id as evidence_id
from causes
semi join groups on causes.comparison_id = groups.comparison_id and groups.corrected_id is null
anti join in_dollars on causes.comparison_id = in_dollars.comparison_id
union all by name
select
    comparison_id,
    cause,
    element,
    cast(
        amount_usd + sign(correction_usd) * least(room_usd, greatest(abs(correction_usd) - taken_before_usd, 0))
        as decimal(18, 2)
    ) as amount_usd,
    first_id as evidence_id
from first_causes
