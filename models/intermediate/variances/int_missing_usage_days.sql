with shortfalls as (
    select
        comparison_id,
        sum(priced_quantity - billed_quantity) as shortfall,
        coalesce(sum(priced_quantity - billed_quantity) filter (where jurisdiction = 'interstate'), 0)
            as interstate_shortfall
    from {{ ref('int_jurisdictions_compared') }}
    where not is_held and not is_omitted
    group by comparison_id
    having sum(priced_quantity - billed_quantity) > 3 and sum(billed_quantity) > 0
),

pius as (
    select
        comparison_id,
        parts.traffic,
        max(parts.piu_pct) as piu_pct,
        bool_or(parts.measured_unknown < parts.measured) as has_call_detail
    from {{ ref('int_compared_parts') }} as parts
    semi join shortfalls using (comparison_id)
    group by all
),

short as (
    select
        groups.*,
        shortfalls.shortfall,
        shortfalls.interstate_shortfall,
        groups.comparison_id in (
            select pius.comparison_id from pius
            where pius.has_call_detail
        ) as has_call_detail
    from {{ ref('int_compared_groups') }} as groups
    inner join shortfalls on groups.comparison_id = shortfalls.comparison_id
    where groups.unit = 'minute'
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
        short.has_call_detail,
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
            not short.has_call_detail
            or abs(
                last_day.interstate_to_date - first_day.interstate_to_date + first_day.interstate_seconds
                - short.interstate_shortfall * 60
            ) <= 120
        )
),

-- Of several runs that fit, one that also fits the account's other shortfalls wins. A tie names none.
best as (
    select * from runs
    qualify comparisons_matched = max(comparisons_matched) over (partition by comparison_id)
)

select
    comparison_id,
    has_call_detail as explains_jurisdiction,
    case when count(*) = 1 then min(first_day) end as first_day,
    case when count(*) = 1 then min(last_day) end as last_day
from best
group by comparison_id, has_call_detail
