{%- set scope = ['end_office', 'direction', 'unit'] %}

with recursive groups as (
    select * from {{ ref('int_compared_groups') }}
    where bill_source = 'billed' and corrected_id is null
),

causes as (
    select * from {{ ref('int_corrected_causes') }}
),

period_errors as (
    select
        groups.account_id,
        groups.period,
        sum(causes.amount_usd) as net_usd,
        sum(groups.total_tolerance_usd) as tolerance_usd
    from causes
    inner join groups on causes.comparison_id = groups.comparison_id
    where causes.cause != 'unverified'
    group by all
),

-- An export often gives a correction the dates of the invoice that carries it. Its amount then tells what it corrects.
matched_by_amount as (
    select
        groups.comparison_id,
        max(errors.period) as period
    from groups
    inner join period_errors as errors on groups.account_id = errors.account_id and groups.period >= errors.period
    where
        groups.is_offset
        and groups.has_invoice_dates
        and abs(groups.billed_usd + errors.net_usd) <= least(errors.tolerance_usd, abs(groups.billed_usd) * 0.01)
    group by groups.comparison_id
),

aimed as (
    select
        groups.* replace (
            coalesce(matched.period, groups.first_period) as first_period,
            coalesce(matched.period, groups.period) as period
        )
    from groups
    left join matched_by_amount as matched on groups.comparison_id = matched.comparison_id
    where groups.is_offset and groups.billed_usd != 0
),

lump_sums as (
    select
        *,
        max(period) over (
            partition by account_id order by first_period, period, comparison_id
            rows between unbounded preceding and 1 preceding
        ) as reached_before
    from aimed
),

-- Lump sums whose periods overlap compete for the same errors, so they take turns: the narrowest first.
pooled as (
    select
        *,
        max(case when coalesce(first_period > reached_before, true) then first_period end) over (
            partition by account_id order by first_period, period, comparison_id rows unbounded preceding
        ) as pool
    from lump_sums
),

turns as (
    select
        *,
        row_number() over (
            partition by account_id, pool
            order by period - first_period, -({{ filled_column_count('pooled', scope) }}), period, comparison_id
        ) as turn
    from pooled
),

explained as (
    select
        comparison_id,
        sum(amount_usd) as amount_usd,
        bool_or(cause = 'unverified') as has_unverified
    from causes
    group by comparison_id
),

in_scope as (
    select
        turns.comparison_id as offset_id,
        turns.pool,
        groups.*,
        groups.billed_usd - groups.expected_usd - coalesce(explained.amount_usd, 0) as rounding_usd,
        coalesce(explained.has_unverified, false) as has_unverified
    from turns
    inner join groups
        on
            turns.account_id = groups.account_id
            and groups.period between turns.first_period and turns.period
            and {{ filled_columns_match('turns', 'groups', scope) }}
    left join explained on groups.comparison_id = explained.comparison_id
    where not groups.is_offset
),

scopes as (
    select
        offset_id,
        sum(rounding_usd) as rounding_usd,
        bool_or(has_unverified) as has_unverified
    from in_scope
    group by offset_id
),

offsets as (
    select
        turns.*,
        coalesce(scopes.rounding_usd, 0) as rounding_usd,
        coalesce(scopes.has_unverified, false) as has_unverified
    from turns
    left join scopes on turns.comparison_id = scopes.offset_id
),

errors as (
    select distinct
        in_scope.account_id,
        in_scope.pool,
        in_scope.period,
        in_scope.end_office,
        in_scope.direction,
        in_scope.unit,
        causes.comparison_id,
        causes.cause,
        causes.element,
        causes.amount_usd,
        min(claims.opened_on) over (partition by causes.comparison_id, causes.cause, causes.element) as claimed_on
    from in_scope
    inner join causes on in_scope.comparison_id = causes.comparison_id
    left join {{ ref('stg_claims') }} as claims
        on
            lower(in_scope.account_id) = lower(claims.account_id)
            and in_scope.period = claims.period
            and claims.effect = case when causes.amount_usd > 0 then 'overbilled' else 'underbilled' end
            and {{ filled_columns_match('claims', 'causes', ['cause']) }}
            and coalesce(lower(claims.end_office) = lower(in_scope.end_office), claims.end_office is null)
    where causes.cause != 'unverified' and causes.amount_usd != 0
),

balances as (
    select
        * exclude (amount_usd),
        cast(0 as bigint) as turn,
        amount_usd as open_usd,
        cast(0 as decimal(18, 2)) as applied_usd
    from errors
    union all
    select
        account_id,
        pool,
        period,
        end_office,
        direction,
        unit,
        comparison_id,
        cause,
        element,
        claimed_on,
        turn + 1 as turn,
        cast(open_usd + taken_usd as decimal(18, 2)) as open_usd,
        cast(taken_usd as decimal(18, 2)) as applied_usd
    from (
        select
            balances.*,
            balances.period between offsets.first_period and offsets.period
            and coalesce({{ filled_columns_match('offsets', 'balances', scope) }}, false) as is_in_scope,
            case when is_in_scope and balances.open_usd * offsets.billed_usd < 0 then abs(balances.open_usd) else 0 end
                as room_usd,
            offsets.billed_usd + sum(case when is_in_scope then balances.open_usd else 0 end) over one_pool as net_usd,
            case
                when not is_in_scope then 0
                -- It brings the bill to the right total, whichever way the errors ran.
                when least(abs(net_usd), abs(net_usd + offsets.rounding_usd)) <= offsets.tolerance_usd
                    then -balances.open_usd
                else sign(offsets.billed_usd) * least(room_usd, greatest(
                        abs(offsets.billed_usd) + room_usd - sum(room_usd) over (
                            one_pool order by
                                balances.period asc,
                                coalesce(balances.element = offsets.element, false) desc,
                                coalesce(
                                    balances.claimed_on <= offsets.corrected_on, balances.claimed_on is not null
                                ) desc,
                                room_usd desc,
                                balances.comparison_id asc,
                                balances.cause asc,
                                balances.element asc
                            rows unbounded preceding
                        ),
                        0
                    ))
            end as taken_usd
        from balances
        inner join offsets
            on
                balances.account_id = offsets.account_id
                and balances.pool = offsets.pool
                and balances.turn + 1 = offsets.turn
        window one_pool as (partition by balances.account_id, balances.pool)
    ) as next_turn
),

applied as (
    select
        offsets.comparison_id as offset_id,
        offsets.corrected_on,
        balances.comparison_id,
        balances.cause,
        balances.element,
        balances.applied_usd
    from balances
    inner join offsets using (account_id, pool, turn)
    where balances.applied_usd != 0
),

spent as (
    select
        applied.offset_id,
        sum(applied.applied_usd) as applied_usd,
        sum(groups.total_tolerance_usd) as tolerance_usd
    from applied
    inner join groups on applied.comparison_id = groups.comparison_id
    group by applied.offset_id
)

select
    comparison_id,
    cause,
    element,
    corrected_on,
    applied_usd as offset_usd,
    0 as left_over_usd,
    0 as rounding_usd
from applied
union all
-- The lump sum's own row keeps what no error took.
select
    offsets.comparison_id,
    case when offsets.is_covered and not offsets.has_unverified then 'no_usage' else 'unverified' end as cause,
    null as element,
    null as corrected_on,
    -coalesce(spent.applied_usd, 0) as offset_usd,
    case
        when
            abs(offsets.billed_usd + offset_usd) > greatest(offsets.tolerance_usd, spent.tolerance_usd)
            and abs(offsets.billed_usd + offset_usd + offsets.rounding_usd) > offsets.tolerance_usd
            then offsets.billed_usd + offset_usd
        else 0
    end as left_over_usd,
    greatest(spent.tolerance_usd, abs(offsets.rounding_usd)) as rounding_usd
from offsets
left join spent on offsets.comparison_id = spent.offset_id
