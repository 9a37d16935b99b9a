with rate_keys as (
    select * from {{ ref('int_rate_keys') }}
),

elements as (
    select * from {{ ref('int_rate_elements') }}
),

composites as (
    select
        rate_key,
        billed_unit,
        jurisdiction,
        is_interstate_rate,
        bool_or(is_contract) as is_contract,
        sum({{ element_rate('unit', 'rate', 'coalesce(miles, 0)', '100') }}) as rate,
        sum(rate) filter (where unit = 'minute_mile' and miles is null) as rate_per_office_mile,
        string_agg(element, ' + ' order by element) as elements,
        string_agg(distinct section, ', ' order by section) as section
    from elements
    group by rate_key, billed_unit, jurisdiction, is_interstate_rate
),

periods as (
    select
        rate_keys.tariff_id,
        nullif(rate_keys.contract_id, '') as account_id,
        nullif(rate_keys.zone, '') as zone,
        rate_keys.direction,
        rate_keys.traffic,
        rate_keys.route,
        rate_keys.starts_on,
        rate_keys.ends_on,
        composites.* exclude (composites.rate_key, composites.is_contract)
    from composites
    inner join rate_keys on composites.rate_key = rate_keys.rate_key
    where rate_keys.contract_id = '' or composites.is_contract
),

-- Adjoining periods with one rate share a span number.
spans as (
    select
        *,
        ends_on - cast(sum(ends_on - starts_on + 1) over (
            partition by
                tariff_id, account_id, zone, direction, traffic, route, billed_unit, jurisdiction,
                rate, rate_per_office_mile, elements, section, is_interstate_rate
            order by starts_on
        ) as integer) as span_number
    from periods
),

merged as (
    select
        * exclude (starts_on, ends_on),
        min(starts_on) as effective_from,
        nullif(max(ends_on), date '9999-12-31') as effective_to
    from spans
    group by all
)

select
    tariff_id,
    account_id,
    billed_unit as unit,
    jurisdiction,
    direction,
    traffic,
    route,
    zone,
    effective_from,
    effective_to,
    cast(rate as decimal(24, 14)) as rate,
    cast(rate_per_office_mile as decimal(24, 14)) as rate_per_office_mile,
    is_interstate_rate,
    elements,
    section
from merged
order by all nulls first
