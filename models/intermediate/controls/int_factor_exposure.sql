with parts as (
    select
        *,
        case when unit = 'minute' then quantity else 0 end as minutes,
        case when unit = 'minute' then intrastate_quantity + voip_quantity else 0 end as in_state_minutes,
        {{ divide('minutes * ' ~ wide('measured_unknown', 3), 'measured') }} as piu_minutes,
        cast(intrastate_rate - voip_rate as decimal(20, 10)) as voip_saving,
        cast(intrastate_rate - interstate_rate - coalesce(voip_saving, 0) * pvu_pct * 0.01 as decimal(20, 10))
            as interstate_saving
    from {{ ref('int_pvu_split') }}
    where is_own_period
),

exposure as (
    select
        tariff_id,
        account_id,
        period,
        direction,
        traffic,
        max(piu_pct) as piu_pct,
        max(piu_source) as piu_source,
        max(pvu_customer_pct) as pvu_customer_pct,
        max(pvu_company_pct) as pvu_company_pct,
        bool_or(measured_unknown > 0) as needs_piu,
        bool_or(takes_pvu) as takes_pvu,
        bool_or(plu_pct is not null) as takes_plu,
        bool_or(inter_mta_pct is not null) as takes_inter_mta,
        sum(minutes) as minutes,
        sum(piu_minutes) as piu_minutes,
        coalesce(sum(in_state_minutes) filter (where takes_pvu), 0) as pvu_minutes,
        cast(sum({{ wide('piu_minutes') }} * interstate_saving) * 0.01 as decimal(24, 8)) as piu_point_usd,
        cast(sum({{ wide('in_state_minutes') }} * voip_saving) filter (where takes_pvu) * 0.01 as decimal(24, 8))
            as pvu_point_usd
    from parts
    group by tariff_id, account_id, period, direction, traffic
),

-- From the calls themselves, since a tariff may bill by the PIU even where their numbers give a place.
calls as (
    select
        account_id,
        period,
        direction,
        traffic,
        sum(seconds) filter (where call_jurisdiction != 'unknown') as known_seconds,
        coalesce(sum(seconds) filter (where call_jurisdiction = 'interstate'), 0) as interstate_seconds
    from {{ ref('int_daily_usage') }}
    where record_state = 'accepted'
    group by account_id, period, direction, traffic
)

-- A mobile number does not show where its caller is.
select
    exposure.*,
    calls.known_seconds,
    calls.interstate_seconds,
    case
        when calls.known_seconds >= cast(settings.controls_piu_sample_minutes as bigint) * 60
            and not exposure.takes_inter_mta
            then {{ divide('calls.interstate_seconds * 100', 'calls.known_seconds') }}
    end as measured_piu_pct
from exposure
cross join {{ ref('stg_settings') }} as settings
left join calls
    on
        exposure.account_id = calls.account_id
        and exposure.period = calls.period
        and exposure.direction = calls.direction
        and exposure.traffic = calls.traffic
