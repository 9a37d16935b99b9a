{%- set priced = ['interstate', 'intrastate', 'voip'] %}

with groups as (
    select * from {{ ref('int_compared_groups') }}
    where is_usage and is_covered and not has_calls
),

billed as (
    select billed.* from {{ ref('int_billed_by_jurisdiction') }} as billed
    semi join groups using (comparison_id)
),

rates as (
    select
        comparison_id,
        elements.jurisdiction,
        max(elements.lowest_composite) as lowest_composite,
        max(elements.highest_composite) as highest_composite
    from {{ ref('int_compared_elements') }} as elements
    semi join groups using (comparison_id)
    group by all
),

factors as (
    select
        account_id,
        usage_thru,
        direction,
        {% for factor in ['piu', 'pvu_customer', 'pvu_company'] %}
            cast(max(percent) filter (where factor = '{{ factor }}') as decimal(5, 2)) as {{ factor }},
        {% endfor %}
        traffic
    from {{ ref('int_factors_in_force') }}
    group by all
),

by_traffic as (
    select
        groups.comparison_id,
        rules.call_detail_decides,
        coalesce(factors.piu, rules.default_piu) as piu_pct,
        case
            when coalesce(factors.pvu_customer, factors.pvu_company) is null or groups.unit != 'minute' then null
            when rules.pvu_applies and accounts.pvu_applies
                then {{ combined_pvu('coalesce(factors.pvu_customer, 0)', 'coalesce(factors.pvu_company, 0)') }}
            else 0
        end as pvu_pct
    from groups
    inner join {{ ref('int_accounts') }} as accounts on groups.account_id = accounts.account_id
    inner join {{ ref('int_traffic_rules') }} as rules
        on
            accounts.tariff_id = rules.tariff_id
            and groups.direction = rules.direction
            and groups.usage_thru >= rules.starts_on
            and (rules.direction = 'originating' or rules.traffic = 'standard')
            and {{ filled_columns_match('groups', 'rules', ['traffic']) }}
    left join factors
        on
            groups.account_id = factors.account_id
            and groups.usage_thru = factors.usage_thru
            and groups.direction = factors.direction
            and rules.traffic = factors.traffic
    where accounts.kind != 'wireless'
    qualify rank() over (partition by groups.comparison_id order by rules.starts_on desc) = 1
),

-- A factor is judged only where it is the same for all the traffic that the lines may hold.
ours as (
    select
        comparison_id,
        bool_or(call_detail_decides) as call_detail_decides,
        {{ sole_value('piu_pct') }} as piu_pct,
        {{ sole_value('pvu_pct') }} as pvu_pct
    from by_traffic
    group by comparison_id
),

stated as (
    select
        {% for factor in ['piu', 'pvu'] %}
            case when min({{ factor }}) = max({{ factor }}) then min({{ factor }}) end as {{ factor }},
        {% endfor %}
        comparison_id
    from {{ ref('int_billed_quantities') }}
    where piu is not null or pvu is not null
    group by comparison_id
),

-- Where the tariff has several rates, the bill's stands if it is among them.
jurisdictions as (
    select
        comparison_id,
        jurisdiction,
        coalesce(billed.billed_quantity, 0) as quantity,
        {{ average_rate('billed.billed_extended', 'billed.billed_quantity') }} as billed_rate,
        case
            when rates.lowest_composite = rates.highest_composite then rates.lowest_composite
            when billed_rate is not null and rates.lowest_composite is not null
                then least(greatest(billed_rate, rates.lowest_composite), rates.highest_composite)
        end as rate
    from billed
    full join rates using (comparison_id, jurisdiction)
),

theirs as (
    select
        comparison_id,
        {% for name in priced %}
            coalesce(sum(quantity) filter (where jurisdiction = '{{ name }}'), 0) as {{ name }},
            cast(max(rate) filter (where jurisdiction = '{{ name }}') as decimal(20, 12)) as {{ name }}_rate,
        {% endfor %}
        sum(quantity) as quantity
    from jurisdictions
    group by comparison_id
),

shown as (
    select
        comparison_id,
        theirs.* exclude (theirs.comparison_id),
        ours.piu_pct,
        ours.pvu_pct,
        theirs.voip + theirs.intrastate as pool,
        {{ share_pct('theirs.interstate', 'theirs.quantity') }} as implied_piu_pct,
        {{ share_pct('theirs.voip', 'theirs.voip + theirs.intrastate') }} as implied_pvu_pct,
        theirs.interstate - {{ percent_of('theirs.quantity', 'ours.piu_pct') }} as extra_interstate,
        theirs.voip - {{ percent_of('theirs.voip + theirs.intrastate', 'ours.pvu_pct') }} as extra_voip,
        -- A split that call detail may have made says nothing of the PIU, unless the bill says that it used one.
        theirs.quantity = pool + theirs.interstate and case
            when stated.piu is not null then stated.piu != ours.piu_pct and abs(implied_piu_pct - stated.piu) <= 1
            else not ours.call_detail_decides and theirs.interstate != 0 and pool != 0
                and (theirs.voip != 0 or coalesce(ours.pvu_pct, 0) = 0)
        end as shows_piu,
        coalesce(stated.pvu != ours.pvu_pct, true) and (theirs.voip != 0 or stated.pvu = 0) as shows_pvu,
        cast(coalesce(case when shows_pvu then ours.pvu_pct end, implied_pvu_pct) as decimal(9, 2)) as voip_pct,
        cast(
            theirs.intrastate_rate + coalesce((theirs.voip_rate - theirs.intrastate_rate) * voip_pct * 0.01, 0)
            as decimal(20, 12)
        ) as pool_rate
    from theirs
    left join ours using (comparison_id)
    left join stated using (comparison_id)
)

select
    comparison_id,
    case when shows_piu then piu_pct end as expected_piu_pct,
    case when shows_piu then implied_piu_pct end as implied_piu_pct,
    case when shows_pvu then pvu_pct end as expected_pvu_pct,
    case when shows_pvu then implied_pvu_pct end as implied_pvu_pct,
    -- A move of two minutes or less is rounding.
    case
        when shows_piu and abs(extra_interstate) > 2
            then coalesce({{ extended_amount('extra_interstate', 'interstate_rate - pool_rate') }}, 0)
        else 0
    end as jurisdiction_usd,
    case
        when shows_pvu and abs(extra_voip) > 2
            then coalesce({{ extended_amount('extra_voip', 'voip_rate - intrastate_rate') }}, 0)
        else 0
    end as voip_usd
from shown
