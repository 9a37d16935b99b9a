with lines as (
    select * from {{ ref('int_facility_lines') }}
    union all by name
    select * from {{ ref('int_tax_lines') }}
)

select
    account_id,
    tariff_id,
    period,
    kind,
    line_type,
    service_period,
    item,
    service_id,
    jurisdiction,
    description,
    first_day,
    last_day,
    cast(quantity as decimal(18, 2)) as quantity,
    cast(miles as integer) as miles,
    cast(rate as decimal(24, 14)) as rate,
    cast(whole_usd as decimal(28, 9)) as whole_usd,
    cast(days as decimal(18, 8)) as days,
    cast(share_pct as decimal(5, 2)) as share_pct,
    cast(piu_pct as decimal(5, 2)) as piu_pct,
    piu_source,
    cast(amount_usd as decimal(18, 2)) as amount_usd,
    hold_reason,
    cure,
    workings,
    section,
    input_file,
    input_row
from lines
order by all
