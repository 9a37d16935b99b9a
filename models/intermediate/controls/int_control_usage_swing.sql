with settings as (
    select * from {{ ref('stg_settings') }}
),

revenue as (
    {{ revenue_per_minute('account') }} and direction = 'both'
),

usage as (
    select
        account_id,
        period,
        sum(minutes) as minutes
    from {{ ref('int_factor_exposure') }}
    group by account_id, period
),

ended_months as (
    select distinct period
    from {{ ref('int_feed_days') }}
    where usage_date = last_day(usage_date)
),

first_months as (
    select
        account_id,
        min(period) as period
    from usage
    group by account_id
),

-- A month with no usage at all counts, as 0.
months as (
    select
        first_months.account_id,
        ended_months.period,
        coalesce(usage.minutes, 0) as minutes
    from first_months
    inner join ended_months on first_months.period <= ended_months.period
    left join usage on first_months.account_id = usage.account_id and ended_months.period = usage.period
),

-- The middle month, or the nearer of the two in the middle, so that one odd month does not make the next look odd.
compared as (
    select
        months.*,
        count(*) as trailing_months,
        least(greatest(months.minutes, quantile_disc(earlier.minutes, 0.5)), -quantile_disc(-earlier.minutes, 0.5))
            as usual_minutes,
        arg_max(earlier.minutes, earlier.period) as previous_minutes
    from months
    cross join settings
    inner join months as earlier
        on
            months.account_id = earlier.account_id
            and date_diff('month', earlier.period, months.period) between 1 and settings.controls_swing_months
    group by months.account_id, months.period, months.minutes
    having count(*) >= least(2, min(settings.controls_swing_months))
),

measured as (
    select
        compared.*,
        abs(compared.minutes - compared.usual_minutes) as moved_minutes,
        {{ divide('moved_minutes * 100', 'compared.usual_minutes', places=0) }} as moved_pct,
        moved_minutes >= greatest(settings.controls_swing_minutes, 0.01)
        and moved_minutes * 100 > compared.usual_minutes * settings.controls_swing_pct as is_swing,
        abs(compared.minutes - compared.previous_minutes) * 100
        <= compared.previous_minutes * settings.controls_swing_pct as is_like_previous
    from compared
    cross join settings
),

-- A move to a new level is reported in its first month only.
swings as (
    select *
    from measured
    qualify
        is_swing and not (is_like_previous and lag(is_swing, 1, false) over (partition by account_id order by period))
)

select
    'usage_swing' as rule,
    {{ finding_key(['swings.account_id', 'swings.period']) }} as finding_key,
    'medium' as severity,
    swings.account_id,
    swings.period,
    {{ price('swings.moved_minutes', 'revenue.minute_usd') }} as amount_usd,
    concat(
        swings.account_id, ' has ', {{ counted('swings.minutes', 'minute') }}, ' in ',
        {{ month_name('swings.period') }}, ', ', swings.moved_pct || '% ',
        case when swings.minutes > swings.usual_minutes then 'above' else 'below' end,
        ' the usual ', {{ with_commas('swings.usual_minutes') }}, ' of the ',
        {{ counted('swings.trailing_months', 'month') }}, ' before. ',
        case
            when swings.minutes > swings.usual_minutes
                then 'Look in fct_daily_usage for calls loaded twice, rerouted traffic or traffic pumping.'
            else 'Look for missing files, a new carrier code or trunk that is held, or traffic routed elsewhere.'
        end
    ) as message
from swings
left join revenue on swings.account_id = revenue.scope_id
