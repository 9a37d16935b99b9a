with short as (
    select
        groups.*,
        totals.our_quantity - totals.their_quantity as shortfall,
        totals.our_interstate - totals.their_interstate as interstate_shortfall,
        totals.call_detail_pct
    from {{ ref('int_compared_groups') }} as groups
    inner join {{ ref('int_usage_totals_compared') }} as totals on groups.comparison_id = totals.comparison_id
    semi join {{ ref('int_variance_causes') }} as causes
        on groups.comparison_id = causes.comparison_id and causes.cause = 'volume' and causes.amount_usd < 0
    where groups.unit = 'minute' and totals.our_quantity > totals.their_quantity
),

pius as (
    select
        comparison_id,
        parts.traffic,
        max(parts.piu_pct) as piu_pct
    from {{ ref('int_compared_parts') }} as parts
    semi join short using (comparison_id)
    group by all
),

days as (
    select
        short.comparison_id,
        usage.usage_date,
        sum(usage.seconds) as seconds,
        sum(
            usage.seconds * 0.01
            * case usage.call_jurisdiction when 'interstate' then 100 when 'unknown' then pius.piu_pct else 0 end
        ) as interstate_seconds
    from short
    inner join {{ ref('int_daily_usage') }} as usage
        on
            short.account_id = usage.account_id
            and short.end_office = usage.end_office
            and short.direction = usage.direction
            and usage.usage_date between short.usage_from and short.usage_thru
            and {{ filled_columns_match('short', 'usage', ['traffic', 'route']) }}
    left join pius on short.comparison_id = pius.comparison_id and usage.traffic = pius.traffic
    where usage.record_state = 'accepted' and usage.seconds > 0
    group by all
),

running as (
    select
        *,
        sum(seconds) over to_date as seconds_to_date,
        sum(interstate_seconds) over to_date as interstate_to_date
    from days
    window to_date as (partition by comparison_id order by usage_date)
),

-- Each side rounds its minutes, so a run of days matches to within three.
runs as (
    select
        short.comparison_id,
        first_day.usage_date as first_day,
        last_day.usage_date as last_day,
        count(*) over (
            partition by short.account_id, short.corrected_id is null, first_day.usage_date, last_day.usage_date
        ) as comparisons_matched
    from short
    inner join running as first_day on short.comparison_id = first_day.comparison_id
    inner join running as last_day
        on short.comparison_id = last_day.comparison_id and first_day.usage_date <= last_day.usage_date
    where
        abs(last_day.seconds_to_date - first_day.seconds_to_date + first_day.seconds - short.shortfall * 60)
        <= least(180, short.shortfall * 6)
        and (
            short.call_detail_pct = 0
            or abs(
                last_day.interstate_to_date - first_day.interstate_to_date + first_day.interstate_seconds
                - short.interstate_shortfall * 60
            ) <= 120
        )
)

-- Of several runs that fit, one that also fits the account's other shortfalls wins. A tie names none.
select
    comparison_id,
    first_day,
    last_day
from runs
qualify
    count(*) over (
        partition by comparison_id order by comparisons_matched desc range between unbounded preceding and current row
    ) = 1
