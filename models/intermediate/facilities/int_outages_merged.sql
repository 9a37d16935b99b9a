with recursive outages as (
    select
        outages.* exclude (outages.ended_at),
        least(outages.ended_at, cast(months.run_ended_on + 1 as timestamp)) as ended_at,
        months.account_id,
        months.tariff_id,
        months.category,
        months.merge_from_minutes,
        months.merge_within_hours,
        months.most_credit_days,
        months.input_row as service_row
    from {{ ref('stg_outages') }} as outages
    inner join {{ ref('int_service_months') }} as months
        on
            outages.service_id = months.service_id
            and cast(outages.started_at as date) between months.priced_on and months.last_day
    where months.jurisdiction = 'intrastate' and not months.cancelled
),

judged as (
    select
        outages.*,
        causes.section as cause_section,
        datediff('second', outages.started_at, outages.ended_at) as seconds,
        not coalesce(causes.is_credited, true) as is_excluded,
        coalesce(not is_excluded and seconds >= outages.merge_from_minutes * 60, false) as can_merge
    from outages
    left join {{ ref('stg_outage_causes') }} as causes
        on outages.cause = causes.cause and coalesce(causes.tariff_id, outages.tariff_id) = outages.tariff_id
    qualify
        row_number() over (partition by outages.input_row order by causes.origin desc, causes.tariff_id asc nulls last)
        = 1
),

queued as (
    select
        *,
        row_number() over (partition by service_id order by started_at, input_row) as step
    from judged
    where can_merge
),

-- XO 2.6.1.3, Peerless 2.7.1(B): each outage joins the open window, or opens the next.
windows as (
    select
        service_id,
        step,
        input_row,
        input_row as first_row,
        started_at + to_hours(merge_within_hours) as closes_at
    from queued
    where step = 1
    union all
    select
        queued.service_id,
        queued.step,
        queued.input_row,
        case when queued.started_at < windows.closes_at then windows.first_row else queued.input_row end as first_row,
        case
            when queued.started_at < windows.closes_at then windows.closes_at
            else queued.started_at + to_hours(queued.merge_within_hours)
        end as closes_at
    from windows
    inner join queued on windows.service_id = queued.service_id and queued.step = windows.step + 1
),

totals as (
    select
        coalesce(windows.first_row, judged.input_row) as first_row,
        count(*) as outages,
        sum(judged.seconds) as seconds,
        max(judged.ended_at) as ended_at
    from judged
    left join windows on judged.input_row = windows.input_row
    group by all
)

select
    judged.* exclude (judged.seconds, judged.ended_at),
    totals.outages,
    cast(totals.seconds as bigint) as seconds,
    totals.ended_at
from totals
inner join judged on totals.first_row = judged.input_row
