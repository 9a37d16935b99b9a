with usage as (
    select * from {{ ref('int_usage_by_rate') }}
),

rate_keys as (
    select * from {{ ref('int_rate_keys') }}
),

composites as (
    select * from {{ ref('int_composite_rates') }}
),

-- A part is usage that shares its traffic, route, rates and PVU scope.
parts as (
    select
        usage.account_id,
        usage.period,
        usage.usage_from,
        usage.usage_thru,
        usage.is_own_period,
        usage.end_office,
        usage.direction,
        usage.traffic,
        usage.route,
        usage.unit,
        usage.is_estimated,
        composites.* exclude (composites.rate_key, composites.end_office, composites.unit),
        usage.unit = 'minute' and rate_keys.pvu_applies as is_in_pvu_scope,
        arg_min(usage.rate_key, usage.first_day) as rate_key,
        min(usage.first_day) as first_day,
        max(usage.last_day) as last_day,
        sum(usage.measured) as measured,
        coalesce(sum(usage.measured) filter (where usage.jurisdiction = 'interstate'), 0) as measured_interstate,
        coalesce(sum(usage.measured) filter (where usage.jurisdiction = 'unknown'), 0) as measured_unknown
    from usage
    inner join rate_keys on usage.rate_key = rate_keys.rate_key
    left join composites
        on
            usage.rate_key = composites.rate_key
            and usage.end_office = composites.end_office
            and usage.unit = composites.unit
    group by all
    having sum(usage.measured) > 0
),

-- X5 2.9.1, Peerless 2.8.1: seconds are added up for the end office and period, then rounded up once.
running as (
    select
        *,
        row_number() over in_order as part_number,
        sum(measured) over in_order as measured_so_far,
        sum(measured) over office_total as office_measured,
        ({{ scaled_integer('sum(measured) over office_total', 3) }} + 59999) // 60000 as office_minutes
    from parts
    window
        office_total as (partition by account_id, usage_from, usage_thru, end_office, direction, unit),
        in_order as (office_total order by traffic, route, first_day, is_estimated rows unbounded preceding)
)

-- Rounding running totals, not each share, makes the parts add up to the whole.
select
    * exclude (measured_so_far, office_minutes),
    row_number() over (
        order by not is_own_period, account_id, usage_thru, end_office, direction, unit, part_number
    ) as part_id,
    case when unit = 'minute' then office_minutes end as office_minutes,
    case
        when unit = 'minute'
            then
                {{ divide('office_minutes * measured_so_far', 'office_measured', scale=3) }}
                - {{ divide('office_minutes * (measured_so_far - measured)', 'office_measured', scale=3) }}
        else {{ round2('measured') }}
    end as quantity
from running
