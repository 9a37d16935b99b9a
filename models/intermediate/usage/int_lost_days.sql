with settings as (
    select * from {{ ref('stg_settings') }}
),

requests as (
    select * from {{ ref('stg_estimates') }}
),

-- Any record at all shows that the day was recorded. An empty direction stands for both.
recorded as (
    select distinct
        end_office,
        usage_date,
        unnest([direction, '']) as direction
    from {{ ref('int_daily_usage') }}
    where end_office in (select requests.end_office from requests)
),

asked as (
    select
        end_office,
        coalesce(direction, '') as direction,
        lost_on,
        unnest(cast(generate_series(lost_on, lost_through, interval 1 day) as date[])) as usage_date
    from requests
),

lost as (
    select
        asked.*,
        asked.lost_on - 7 * least(settings.estimate_weeks, 520) as basis_from
    from asked
    cross join settings
    anti join recorded
        on
            asked.end_office = recorded.end_office
            and asked.direction = recorded.direction
            and asked.usage_date = recorded.usage_date
    where asked.usage_date <= settings.as_of
)

-- Traffic follows the week, so the same weekday is the basis wherever one was recorded.
select
    lost.* exclude (lost.basis_from),
    recorded.usage_date as basis_date
from lost
left join recorded
    on
        lost.end_office = recorded.end_office
        and lost.direction = recorded.direction
        and recorded.usage_date between lost.basis_from and lost.usage_date - 1
qualify
    rank() over (
        partition by lost.end_office, lost.direction, lost.usage_date
        order by isodow(recorded.usage_date) = isodow(lost.usage_date) desc
    ) = 1
