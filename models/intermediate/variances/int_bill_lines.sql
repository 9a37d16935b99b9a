with outside as (
    select * from {{ ref('stg_billed_lines') }}
),

closed as (
    select * from {{ ref('int_closed_bills') }}
),

-- Spelled as the reader spells a billed item.
taxes as (
    select distinct regexp_replace(lower(tax), '[\s-]+', '_', 'g') as item
    from {{ ref('stg_taxes') }}
),

per_mile_elements as (
    select
        end_office,
        element,
        max(cast(miles * billing_pct * 0.01 as decimal(12, 6))) as our_miles
    from {{ ref('int_office_rate_elements') }}
    where is_per_mile
    group by end_office, element
),

-- A credit may carry its sign on the quantity, on the rate or on the amount alone.
signed as (
    select
        outside.* exclude (outside.quantity, outside.rate, outside.unit, outside.kind),
        case
            when outside.amount < 0 and outside.rate > 0 then -abs(outside.quantity) else outside.quantity
        end as quantity,
        case when outside.amount < 0 and outside.quantity < 0 then abs(outside.rate) else outside.rate end as rate,
        replace(outside.unit, 'minute_mile', 'minute') as unit,
        outside.unit = 'minute_mile' or per_mile_elements.element is not null as is_per_mile,
        per_mile_elements.our_miles
    from outside
    left join per_mile_elements
        on outside.end_office = per_mile_elements.end_office and outside.element = per_mile_elements.element
    left join taxes on outside.item = taxes.item
    where coalesce(outside.kind, '') not in ('tax', 'late_charge') and taxes.item is null
),

-- A per-mile line may leave its miles unsaid. They are ours if that is what its amount shows.
valued as (
    select
        * exclude (miles, our_miles),
        {{ extended_amount('quantity', 'rate') }} as unit_extended,
        case
            when miles is not null and (is_per_mile or element is not null)
                then case when abs(unit_extended - amount) < 0.01 or miles = 0 and amount != 0 then 1 else miles end
            when abs(unit_extended * our_miles - amount) < abs(unit_extended - amount) then our_miles
            else 1
        end as miles_charged
    from signed
),

bills as (
    select
        * exclude (unit_extended, miles_charged),
        'billed' as bill_source,
        cast(unit_extended * miles_charged as decimal(38, 8)) as extended,
        amount < 0 or quantity < 0 as is_correction
    from valued
    union all by name
    select
        * exclude (service_period, kind, line_number),
        'closed' as bill_source,
        kind = 'usage' as is_usage,
        case when is_correction then amount else {{ extended_amount('quantity', 'rate') }} end as extended
    from closed
)

select
    * replace (
        coalesce(is_correction, false) as is_correction,
        coalesce(is_per_mile, false) as is_per_mile,
        coalesce(extended, amount) as extended
    ),
    -- Less than a cent is rounding, whichever way the system rounds.
    case when abs(amount - extended) >= 0.01 then amount - {{ round2('extended') }} else 0 end as miscalculated
from bills
