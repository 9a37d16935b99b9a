with recursive outages as (
    select * from {{ ref('int_outages_scheduled') }}
),

-- A row for each month that an outage reaches, numbered in the order in which they draw on the monthly cap.
months as (
    select
        *,
        row_number() over (partition by service_id order by started_at, input_row, period) as step
    from (
        select
            *,
            unnest({{ periods_between('started_at', 'greatest(started_at, ended_at - interval 1 second)') }}) as period
        from outages
    ) as reached
),

-- XO 2.6.1.4, Peerless 2.7.1(B): days over one month's cap pass to the next month of the same outage.
capped as (
    select distinct
        service_id,
        cast(0 as bigint) as step,
        cast(null as date) as period,
        cast(null as integer) as input_row,
        cast(0 as decimal(18, 4)) as credited_days,
        cast(0 as decimal(18, 4)) as days_left,
        cast(0 as decimal(18, 4)) as days_in_month
    from months
    union all
    select
        service_id,
        step,
        period,
        input_row,
        least(days_due, days_free) as credited_days,
        days_due - least(days_due, days_free) as days_left,
        days_used + least(days_due, days_free) as days_in_month
    from (
        select
            months.service_id,
            months.step,
            months.period,
            months.input_row,
            case when months.input_row = capped.input_row then capped.days_left else months.scheduled_days end
                as days_due,
            case when months.period = capped.period then capped.days_in_month else 0 end as days_used,
            greatest(months.most_credit_days - days_used, 0) as days_free
        from capped
        inner join months on capped.service_id = months.service_id and months.step = capped.step + 1
    ) as drawn
)

select
    months.account_id,
    months.service_id,
    months.period,
    months.started_at,
    months.ended_at,
    cast(months.outages as integer) as outages,
    cast(months.seconds as bigint) as seconds,
    months.cause,
    cast(months.scheduled_days as decimal(18, 4)) as scheduled_days,
    capped.credited_days,
    case
        when months.outcome != 'credited' then months.outcome
        when capped.credited_days < months.scheduled_days then 'capped'
        else 'credited'
    end as outcome,
    months.section,
    months.service_row,
    months.input_file,
    months.input_row
from months
inner join capped on months.service_id = capped.service_id and months.step = capped.step
where capped.credited_days > 0 or months.period = {{ period_of('months.started_at') }}
