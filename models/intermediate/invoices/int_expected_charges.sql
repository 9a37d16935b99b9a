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
    section
from {{ ref('fct_usage_charges') }}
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
    quantity,
    rate,
    amount_usd,
    hold_reason,
    piu_pct,
    section
from {{ ref('fct_other_charges') }}
