-- Bands make sense only together, so one source gives a category its whole schedule.
select
    schedules.* exclude (schedules.category),
    categories.category,
    cast(schedules.from_minutes as bigint) * 60 + cast(coalesce(schedules.starts_above, false) as integer)
        as from_seconds
from {{ ref('stg_outage_schedules') }} as schedules
inner join (values ('switched'), ('special')) as categories (category)
    on coalesce(schedules.category, categories.category) = categories.category
qualify
    rank() over (
        partition by schedules.tariff_id, categories.category
        order by schedules.origin desc, schedules.category is null asc
    ) = 1
