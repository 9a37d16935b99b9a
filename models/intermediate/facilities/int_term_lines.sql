with recursive months as (
    select
        *,
        sum(days) over (partition by run_id, jurisdiction) as run_days,
        sum(days) over (partition by run_id, jurisdiction, service_period) as month_days
    from {{ ref('int_service_months') }}
),

-- XO 2.7: whatever the reason. Peerless 2.6.4(G): only on disconnection for cause.
ended_early as (
    select *
    from months
    where
        last_day = run_ended_on
        and run_ended_on < term_ends_on
        and share_pct > 0
        and (remaining_term = 'always' or (remaining_term = 'for_cause' and ended_for_cause))
),

-- What a dollar due so many months on is worth today, at a twelfth of the yearly rate a month.
discounts as (
    select
        discount_pct,
        0 as months_on,
        max(datediff('month', run_ended_on, term_ends_on)) as most_months,
        cast(1 as decimal(18, 12)) as factor
    from ended_early
    group by discount_pct
    union all
    select
        discount_pct,
        months_on + 1 as months_on,
        most_months,
        {{ divide(wide('factor', 12) ~ ' * 1200', '1200 + discount_pct', places=12, scale=12) }} as factor
    from discounts
    where months_on < most_months
),

-- The days that each month would have been billed, had the service run to the end of its term.
unserved as (
    select
        ended_early.run_id,
        ended_early.jurisdiction,
        discounts.months_on,
        discounts.factor,
        greatest(ended_early.minimum_months * 30 - ended_early.run_days, 0) as minimum_days,
        {{ add_months('ended_early.service_period', 'discounts.months_on') }} as due_in,
        {{ billed_days(
            'greatest(due_in, ended_early.run_started_on)', 'least(last_day(due_in), ended_early.term_ends_on)'
        ) }} - case when discounts.months_on = 0 then ended_early.month_days else 0 end as days
    from ended_early
    inner join discounts on ended_early.discount_pct = discounts.discount_pct
    where discounts.months_on <= datediff('month', ended_early.run_ended_on, ended_early.term_ends_on)
),

-- The minimum period has already paid for the first of those days.
unpaid as (
    select
        *,
        greatest(
            least(days, sum(days) over (partition by run_id, jurisdiction order by months_on) - minimum_days), 0
        ) as unpaid_days
    from unserved
),

totals as (
    select
        run_id,
        jurisdiction,
        cast(sum(unpaid_days) as integer) as unpaid_days,
        cast(sum(cast(unpaid_days as integer) * factor) as decimal(18, 8)) as discounted_days
    from unpaid
    group by run_id, jurisdiction
)

select
    {{ service_line_columns('ended') }},
    ended.quantity,
    ended.rate,
    ended.hold_reason,
    ended.input_file,
    ended.input_row,
    ended.service_period,
    ended.service_period as period,
    'one_time' as kind,
    'remaining_term' as line_type,
    ended.run_ended_on + 1 as first_day,
    ended.term_ends_on as last_day,
    ended.monthly_usd as whole_usd,
    totals.discounted_days as days,
    {{ for_days('ended.monthly_usd', 'ended.share_pct', 'totals.discounted_days') }} as amount_usd,
    'rest of the term' || case
        when ended.discount_pct = 0 then ''
        else
            ' (' || totals.unpaid_days || ' days, discounted at ' || {{ plain_number('ended.discount_pct') }}
            || '% a year)'
    end as label,
    ended.monthly_text as price_text,
    coalesce(ended.term_section, ended.item_section) as section
from ended_early as ended
inner join totals on ended.run_id = totals.run_id and ended.jurisdiction = totals.jurisdiction
where totals.unpaid_days > 0
