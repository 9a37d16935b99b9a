with outage_schedules as (
    {{ shipped_and_entered(ref('catalogue_outage_schedules'), source('inputs', 'outage_schedules')) }}
)

select
    tariff_id,
    category,
    from_minutes,
    cast(starts_above as boolean) as starts_above,
    days,
    days_per_24_hours,
    step_minutes,
    step_days,
    part_over_minutes,
    free_minutes,
    section,
    input_file,
    input_row,
    origin
from outage_schedules
