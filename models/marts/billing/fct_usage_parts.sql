with parts as (
    select * from {{ ref('int_parts_with_factors') }}
),

-- Xchange 3.4: a wireless account's intraMTA minutes are local, and the rest is split by PIU alone.
less_wireless as (
    select
        *,
        coalesce({{ percent_of('quantity', '100 - inter_mta_pct') }}, 0) as intra_mta,
        quantity - intra_mta as access,
        case when inter_mta_pct is null then measured_interstate else 0 end as interstate_weight,
        case when inter_mta_pct is null then measured_unknown else measured end as unknown_weight
    from parts
),

-- With no PIU at all, the share of unknown jurisdiction is held.
less_held as (
    select
        *,
        case
            when piu_pct is null then {{ divide('access * unknown_weight', 'measured') }} else 0
        end as unknown_quantity,
        access * (interstate_weight * 100 + unknown_weight * cast(coalesce(piu_pct, 0) as integer))
            as interstate_product
    from less_wireless
),

less_interstate as (
    select
        *,
        least({{ divide('interstate_product', 'measured * 100') }}, access - unknown_quantity) as interstate_quantity,
        access - unknown_quantity - interstate_quantity as in_state
    from less_held
),

less_local as (
    select
        *,
        least(coalesce({{ percent_of('quantity', 'plu_pct') }}, 0), in_state) as by_plu,
        {{ percent_of('in_state - by_plu', 'pvu_pct') }} as voip_quantity
    from less_interstate
)

select
    part_id,
    account_id,
    tariff_id,
    period,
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
    cast(pvu_pct as decimal(9, 6)) as pvu_pct,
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
order by part_id
