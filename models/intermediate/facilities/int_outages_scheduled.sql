with outages as (
    select * from {{ ref('int_outages_merged') }}
),

bands as (
    select * from {{ ref('int_outage_bands') }}
),

-- An outage too short for every band keeps the lowest one, for its section.
banded as (
    select
        outages.*,
        bands.* exclude (bands.tariff_id, bands.category, bands.input_file, bands.input_row),
        greatest(outages.seconds - coalesce(cast(bands.free_minutes as bigint), 0) * 60, 0) as counted_seconds,
        cast(bands.step_minutes as bigint) * 60 as step_seconds,
        case when bands.days_per_24_hours is null then counted_seconds else counted_seconds % 86400 end as rest_seconds
    from outages
    left join bands on outages.tariff_id = bands.tariff_id and outages.category = bands.category
    qualify
        row_number() over (
            partition by outages.input_row
            order by outages.seconds < bands.from_seconds, abs(outages.seconds - bands.from_seconds)
        ) = 1
),

stepped as (
    select
        *,
        rest_seconds // step_seconds
        + cast(rest_seconds % step_seconds > coalesce(cast(part_over_minutes as bigint), 0) * 60 as integer) as steps,
        case when is_excluded or not coalesce(seconds >= from_seconds, false) then 0 else
                coalesce(days, 0)
                + coalesce(counted_seconds // 86400 * days_per_24_hours, 0)
                + least(coalesce(steps * step_days, 0), days_per_24_hours)
        end as scheduled_days
    from banded
)

select
    * replace (case when is_excluded then cause_section else section end as section),
    case
        when is_excluded then 'excluded_cause'
        when from_minutes is null then 'no_schedule'
        when scheduled_days = 0 then 'too_short'
        else 'credited'
    end as outcome
from stepped
