with used_rates as (
    select distinct
        rate_key,
        end_office,
        unit
    from {{ ref('int_usage_by_rate') }}
),

elements as (
    select * from {{ ref('int_rate_elements') }}
),

offices as (
    select * from {{ ref('int_end_offices') }}
)

select
    elements.* exclude (elements.miles, elements.unit, elements.billed_unit, elements.rate),
    offices.end_office,
    elements.billed_unit as unit,
    cast(elements.rate as decimal(24, 14)) as element_rate,
    elements.unit = 'minute_mile' as is_per_mile,
    case when elements.unit = 'minute_mile' then coalesce(elements.miles, offices.transport_miles) end as miles,
    case when elements.unit = 'minute_mile' then offices.billing_pct end as billing_pct,
    {{ element_rate(
        'elements.unit', 'elements.rate', 'coalesce(elements.miles, offices.transport_miles)', 'offices.billing_pct'
    ) }} as added_rate
from used_rates
inner join elements on used_rates.rate_key = elements.rate_key and used_rates.unit = elements.billed_unit
inner join offices on used_rates.end_office = offices.end_office
