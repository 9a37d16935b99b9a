with parts as (
    select
        *,
        case when takes_pvu then pvu_customer end as pvu_customer_pct,
        case when takes_pvu then pvu_company end as pvu_company_pct,
        {{ combined_pvu('coalesce(pvu_customer_pct, 0)', 'coalesce(pvu_company_pct, 0)') }} as pvu_pct
    from {{ ref('int_piu_split') }}
),

-- Subtract the local minutes. The PVU gives the share of the remainder that is billed as VoIP.
less_local as (
    select
        *,
        least(coalesce({{ percent_of('quantity', 'plu_pct') }}, 0), in_state) as by_plu,
        {{ percent_of('in_state - by_plu', 'pvu_pct') }} as voip_quantity
    from parts
)

select
    part_id,
    account_id,
    tariff_id,
    period,
    usage_from,
    usage_thru,
    is_own_period,
    end_office,
    direction,
    unit,
    part_number,
    traffic,
    route,
    first_day,
    last_day,
    rate_key,
    cast(office_measured as decimal(18, 3)) as office_measured,
    cast(office_minutes as bigint) as office_minutes,
    cast(measured as decimal(18, 3)) as measured,
    cast(measured_interstate as decimal(18, 3)) as measured_interstate,
    cast(measured_unknown as decimal(18, 3)) as measured_unknown,
    cast(quantity as decimal(18, 2)) as quantity,
    cast(piu_pct as decimal(5, 2)) as piu_pct,
    piu_source,
    cast(plu_pct as decimal(5, 2)) as plu_pct,
    cast(inter_mta_pct as decimal(5, 2)) as inter_mta_pct,
    takes_pvu,
    pvu_customer_pct,
    pvu_company_pct,
    pvu_pct,
    cast(unknown_quantity as decimal(18, 2)) as unknown_quantity,
    cast(interstate_quantity as decimal(18, 2)) as interstate_quantity,
    cast(intra_mta + by_plu as decimal(18, 2)) as local_quantity,
    voip_quantity,
    cast(in_state - by_plu - voip_quantity as decimal(18, 2)) as intrastate_quantity,
    interstate_rate,
    local_rate,
    voip_rate,
    intrastate_rate,
    is_estimated
from less_local
