with parts as (
    select * from {{ ref('int_rounded_minutes') }}
),

rate_keys as (
    select * from {{ ref('int_rate_keys') }}
),

accounts as (
    select * from {{ ref('int_accounts') }}
),

terms as (
    select * from {{ ref('int_tariff_terms') }}
),

factors as (
    select
        account_id,
        usage_thru,
        direction,
        traffic,
        {% for factor in ['piu', 'pvu_customer', 'pvu_company', 'plu', 'inter_mta'] %}
            cast(max(percent) filter (where factor = '{{ factor }}') as decimal(5, 2)) as {{ factor }},
        {% endfor %}
        bool_or(is_first_report) as is_first_report
    from {{ ref('int_factors_in_force') }}
    group by account_id, usage_thru, direction, traffic
),

joined as (
    select
        parts.*,
        factors.* exclude (factors.account_id, factors.usage_thru, factors.direction, factors.traffic),
        accounts.tariff_id,
        rate_keys.default_piu,
        -- Xchange 3.3.3 leaves transit traffic out of bill and keep.
        terms.local_by_plu and (terms.plu_covers_transit or parts.route != 'transit') as takes_plu,
        parts.is_in_pvu_scope and accounts.pvu_applies as takes_pvu,
        parts.unit = 'minute' and parts.direction = 'terminating' as can_be_local,
        accounts.kind = 'wireless' and terms.wireless_by_inter_mta as is_wireless
    from parts
    inner join rate_keys on parts.rate_key = rate_keys.rate_key
    inner join accounts on parts.account_id = accounts.account_id
    inner join terms on accounts.tariff_id = terms.tariff_id and accounts.kind = terms.account_kind
    left join factors
        on
            parts.account_id = factors.account_id
            and parts.usage_thru = factors.usage_thru
            and parts.direction = factors.direction
            and parts.traffic = factors.traffic
),

with_factors as (
    select
        *,
        coalesce(piu, default_piu) as piu_pct,
        case
            when is_first_report then 'first_report'
            when piu is not null then 'reported'
            when default_piu is not null then 'tariff_default'
            else 'none'
        end as piu_source,
        case when can_be_local and is_wireless then coalesce(inter_mta, 0) end as inter_mta_pct,
        case when can_be_local and takes_plu and not is_wireless then plu end as plu_pct
    from joined
),

-- Xchange 3.4: a wireless account's intraMTA minutes are local, and the rest is split by PIU alone.
less_wireless as (
    select
        *,
        coalesce({{ percent_of('quantity', '100 - inter_mta_pct') }}, 0) as intra_mta,
        quantity - intra_mta as access,
        case when inter_mta_pct is null then measured_interstate else 0 end as interstate_weight,
        case when inter_mta_pct is null then measured_unknown else measured end as unknown_weight
    from with_factors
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
)

select
    *,
    least({{ divide('interstate_product', 'measured * 100') }}, access - unknown_quantity) as interstate_quantity,
    access - unknown_quantity - interstate_quantity as in_state
from less_held
