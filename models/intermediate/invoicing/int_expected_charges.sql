with other_charges as (
    select * from {{ ref('int_facility_lines') }}
    union all by name
    select * from {{ ref('int_tax_lines') }}
)

select
    account_id,
    period,
    'usage' as kind,
    period as service_period,
    description,
    end_office,
    direction,
    traffic,
    route,
    jurisdiction,
    unit,
    cast(null as varchar) as item,
    cast(null as varchar) as service_id,
    quantity,
    rate,
    amount_usd,
    hold_reason,
    piu_pct,
    pvu_pct,
    section,
    is_estimated
from {{ ref('int_usage_charges') }}
union all by name
select
    account_id,
    period,
    kind,
    service_period,
    description,
    jurisdiction,
    item,
    service_id,
    cast(quantity as decimal(18, 2)) as quantity,
    cast(rate as decimal(24, 14)) as rate,
    cast(amount_usd as decimal(18, 2)) as amount_usd,
    hold_reason,
    cast(piu_pct as decimal(5, 2)) as piu_pct,
    section,
    false as is_estimated
from other_charges
